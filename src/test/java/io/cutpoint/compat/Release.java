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
 * <p>The folder lists all the release's names and signatures, but holds only the calls that it
 * added. To record one:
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

  /**
   * The newest release's API holds all earlier ones, since it was compared with the one before as
   * it was recorded. So the cost of comparing does not grow with the releases.
   */
  public static List<Release> withWholeApi() throws IOException {
    List<Release> all = all();
    return all.subList(Math.max(0, all.size() - (newest().isBeingRecorded() ? 2 : 1)), all.size());
  }

  /** A release that changes no SQL keeps the extension's version. */
  String extensionVersion() {
    return read("scripts.txt").stream()
        .filter(line -> line.startsWith("sql/postgres/extension/"))
        .map(line -> line.replaceAll(".*--|\\.sql .*", ""))
        .max(Comparator.comparing(ModuleDescriptor.Version::parse))
        .orElseThrow();
  }

  /** Whether this run writes the release's files instead of checking them. */
  boolean isBeingRecorded() {
    return version.equals(System.getenv("CUTPOINT_RECORD"));
  }

  /** Every recorded line must be among today's, which may have more. */
  public void assertStillHas(String file, Collection<String> today) {
    if (isBeingRecorded()) {
      write(file, today.stream().sorted().toList());
    }
    assertThat(read(file))
        .isNotEmpty()
        .filteredOn(line -> !today.contains(line))
        .as("lines of %s that no longer hold", path(file))
        .isEmpty();
  }

  Path path(String file) {
    return FOLDER.resolve(version).resolve(file);
  }

  List<String> read(String file) {
    try {
      return Files.readAllLines(path(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(String file, List<String> lines) {
    try {
      Files.write(path(file), lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
