package io.cutpoint.testing;

import static io.cutpoint.suite.Data.cells;

import io.cutpoint.suite.Data;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Sketches and models in each format version, and the synthetic rows that they were made from. */
public final class Fixtures {
  public static final Path FOLDER = Path.of("src/test/resources/formats/1");
  public static final String COLUMNS = "x DOUBLE, c TEXT, y INT, w INT";
  public static final String GRID_OPTIONS = "{\"cells\": 64, \"special_codes\": {\"unknown\": -1}}";

  public static final List<String> SKETCHES =
      List.of("exact", "grid", "gk", "tdigest", "buckets", "categories");
  public static final List<String> MODELS =
      List.of("quantile", "winsor", "optimal", "categorical", "table", "scorecard", "stable");

  /** Of x. The target is y if it is continuous, and otherwise c. */
  public static final List<String> SKETCHES_3 =
      List.of("../3/continuous", "../3/multiclass", "../3/events");

  /** The target is c if it is multiclass, and otherwise y. */
  public static final List<String> MODELS_2 =
      List.of("../2/joined", "../2/continuous", "../2/multiclass", "../2/pair");

  /** Fitted on a file with decimal commas, in which -1 means missing. */
  public static final List<String> MODELS_3 = List.of("../3/notation");

  public static final List<String> MODELS_4 = List.of("../4/unseen");

  public static final String UNCOUNTED = "../2/uncounted";

  private Fixtures() {}

  /** The stored files rest on these rows, which therefore never change. */
  public static Data rows() {
    return Data.generate(
        600,
        20,
        (i, random) -> {
          double value = random.nextInt(100_000) / 1000.0;
          Double x = i % 20 == 0 ? null : (Double) (i % 20 == 1 ? -1 : value);
          String c = i % 25 == 0 ? null : "café " + (int) (value / 20);
          Integer y = i % 100 == 7 ? null : (Integer) (random.nextInt(130) < value ? 1 : 0);
          return cells(x, c, y, 1 + i % 3);
        });
  }

  public static byte[] sketch(String name) {
    try {
      return Files.readAllBytes(FOLDER.resolve(name + ".sketch"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String model(String name) {
    try {
      return Files.readString(FOLDER.resolve(name + ".json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
