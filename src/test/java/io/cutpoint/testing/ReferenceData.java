package io.cutpoint.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Real data sets and reference answers that cannot be shipped. Without them a test is skipped. */
public final class ReferenceData {
  private static final Path ROOT =
      Path.of(System.getenv().getOrDefault("CUTPOINT_REFERENCE_DATA", "../shared"));

  private ReferenceData() {}

  /** A file such as {@code data/heloc.csv}. */
  public static Path file(String name) {
    Path file = ROOT.resolve(name);
    assumeTrue(Files.exists(file), "no reference file " + name + "; set CUTPOINT_REFERENCE_DATA");
    return file;
  }

  public static List<JsonObject> jsonLines(Path file) {
    try {
      return Files.readAllLines(file).stream()
          .map(line -> JsonParser.parseString(line).getAsJsonObject())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
