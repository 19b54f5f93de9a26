package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A file of calls, each on a line that starts with {@code >} and followed by the lines of its
 * {@link Result}. Each of those starts with a mark, so one call can have a result for each engine.
 */
public final class Transcript {
  private static final String CALL = "> ";

  private Transcript() {}

  /** One test for each call, in order. */
  public static Stream<DynamicTest> replay(
      Release release, String file, Function<String, Result> run) {
    return replay(release, file, "", run);
  }

  static Stream<DynamicTest> replay(
      Release release, String file, String mark, Function<String, Result> run) {
    if (!Files.exists(release.path(file))) {
      return Stream.empty(); // The release added no call of this kind.
    }
    if (release.isBeingRecorded()) {
      return Stream.of(dynamicTest("record " + file, () -> record(release, file, mark, run)));
    }
    return entries(release, file).stream()
        .map(
            entry -> {
              String call = entry.get(0).substring(CALL.length());
              List<String> recorded =
                  entry.stream()
                      .filter(line -> line.startsWith(mark + "["))
                      .map(line -> Corrections.of(call, line.substring(mark.length())))
                      .toList();
              String place = release.path(file) + ": " + call;
              return dynamicTest(
                  place, () -> run.apply(call).assertKeeps(Result.parse(recorded), place));
            });
  }

  private static void record(
      Release release, String file, String mark, Function<String, Result> run) {
    List<String> lines = new ArrayList<>();
    for (List<String> entry : entries(release, file)) {
      entry.stream()
          .filter(line -> !line.isEmpty() && !line.startsWith(mark + "["))
          .forEach(lines::add);
      run.apply(entry.get(0).substring(CALL.length()))
          .lines()
          .forEach(line -> lines.add(mark + line));
      lines.add("");
    }
    release.write(file, lines.subList(0, lines.size() - 1));
  }

  private static List<List<String>> entries(Release release, String file) {
    List<List<String>> entries = new ArrayList<>();
    for (String line : release.read(file)) {
      if (line.startsWith(CALL)) {
        entries.add(new ArrayList<>());
      }
      entries.get(entries.size() - 1).add(line);
    }
    assertThat(entries).as(file).isNotEmpty();
    return entries;
  }
}
