package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A release, as the folder of what was recorded from it.
 *
 * <p>The folder holds only what the release added: new names, new calls, and the Java API of a
 * package that changed. To record one:
 *
 * <ol>
 *   <li>Check it out, and make a folder with its version's name.
 *   <li>Write a few small calls for what is new, as lines that start with {@code >}, in files named
 *       like the earlier ones.
 *   <li>Run {@code CUTPOINT_RECORD=VERSION scripts/test compat}, which writes the results and
 *       lists.
 *   <li>Run it again without the variable, to see that the engines agree.
 * </ol>
 */
public record Release(String version) {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  public static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(FOLDER)) {
      List<Release> releases =
          folders
              .map(folder -> new Release(folder.getFileName().toString()))
              .sorted(
                  Comparator.comparing(release -> ModuleDescriptor.Version.parse(release.version)))
              .toList();
      assertThat(releases).isNotEmpty();
      return releases;
    }
  }

  /** An upgrade from this one runs every later script. */
  static Release oldest() throws IOException {
    return all().get(0);
  }

  static Release newest() throws IOException {
    List<Release> all = all();
    return all.get(all.size() - 1);
  }

  /** The newest recording of a file, apart from one that is being made. */
  static List<String> newestOf(String file) throws IOException {
    return all().stream()
        .filter(release -> !release.isBeingRecorded())
        .map(release -> release.read(file))
        .filter(lines -> !lines.isEmpty())
        .reduce(List.of(), (older, newer) -> newer);
  }

  /** A release that changes no SQL keeps the extension's version. */
  String extensionVersion() throws IOException {
    return linesSoFar("scripts.txt").stream()
        .filter(line -> line.startsWith("sql/postgres/extension/"))
        .map(line -> line.replaceAll(".*--|\\.sql .*", ""))
        .max(Comparator.comparing(ModuleDescriptor.Version::parse))
        .orElseThrow();
  }

  /** Whether this run writes the release's files instead of checking them. */
  boolean isBeingRecorded() {
    return version.equals(System.getenv("CUTPOINT_RECORD"));
  }

  /** What this release and those before it recorded in a list. */
  List<String> linesSoFar(String file) throws IOException {
    List<Release> all = all();
    return all.subList(0, all.indexOf(this) + 1).stream()
        .flatMap(release -> release.read(file).stream())
        .distinct()
        .toList();
  }

  /** Every line that any release recorded must be among today's, which may have more. */
  public static void assertAllStillHave(String file, Collection<String> today) throws IOException {
    Release newest = newest();
    if (newest.isBeingRecorded()) {
      Files.deleteIfExists(newest.path(file));
      List<String> known = newest.linesSoFar(file);
      newest.write(
          file, today.stream().filter(line -> !known.contains(line)).distinct().sorted().toList());
    }
    assertThat(newest.linesSoFar(file))
        .isNotEmpty()
        .filteredOn(line -> !today.contains(line))
        .as("lines of %s that no longer hold", file)
        .isEmpty();
  }

  Path path(String file) {
    return FOLDER.resolve(version).resolve(file);
  }

  /** No lines if the release added nothing of this kind. */
  List<String> read(String file) {
    try {
      return Files.exists(path(file)) ? Files.readAllLines(path(file)) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(String file, List<String> lines) {
    try {
      if (!lines.isEmpty()) {
        Files.write(path(file), lines);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
