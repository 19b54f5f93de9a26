package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.internal.export.PointsTable;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.BinTables;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.function.ModelTables;
import io.cutpoint.internal.function.SketchFunctions;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.testing.Fixtures;
import io.cutpoint.testing.Sample;
import io.cutpoint.testing.Tampering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Mutated input must work or be refused with a CutpointException. The system property {@code
 * cutpoint.fuzz} multiplies the number of rounds.
 */
@Tag("slow")
class FuzzTest {
  private static final int ROUNDS = 3000 * Integer.getInteger("cutpoint.fuzz", 1);
  private static final List<JsonElement> VALUES =
      Stream.of(
              "null",
              "true",
              "0",
              "1",
              "2",
              "3",
              "-1",
              "0.01",
              "0.3",
              "7",
              "1000",
              "1e-320",
              "1e308",
              "-1e308",
              "1e999",
              "\"\"",
              "\"a\"",
              "\"other\"",
              "\"interval\"",
              "\"categorical\"",
              "\"numerical\"",
              "\"date\"",
              "\"failed\"",
              "\"none\"",
              "\"peak\"",
              "\"concave\"",
              "\"fixed\"",
              "\"winsor\"",
              "\"bucket\"",
              "\"pseudo_quantile\"",
              "\"quantile\"",
              "\"uniform\"",
              "\"cart\"",
              "\"gk\"",
              "\"tdigest\"",
              "\"buckets\"",
              "\"balanced\"",
              "\"status\"",
              "[]",
              "[0]",
              "[1, 1]",
              "[-1e308, 1e308]",
              "[true]",
              "[[1], [\"a\"]]",
              "[[]]",
              "[\"2024-01-01\"]",
              "[null]",
              "{}",
              "{\"0\": 2}",
              "{\"a\": [1]}")
          .map(JsonParser::parseString)
          .toList();

  private final Random random = new Random(6);

  @Test
  void sketchBytes() {
    List<byte[]> seeds =
        Stream.of(Fixtures.SKETCHES, Fixtures.SKETCHES_3)
            .flatMap(List::stream)
            .map(Fixtures::sketch)
            .toList();
    fuzz(
        () -> Tampering.resealed(mutate(pick(seeds))),
        bytes -> {
          SketchFunctions.describe(bytes);
          SketchFunctions.describe(SketchFunctions.union(bytes, bytes));
          String method =
              pick(List.of("optimal", "quantile", "winsor", "bucket", "pseudo_quantile"));
          SketchFunctions.fit(bytes, "{\"max_n_prebins\": 8, \"method\": \"" + method + "\"}");
        });
  }

  @Test
  void modelJson() {
    List<String> seeds =
        Stream.of(Fixtures.MODELS, Fixtures.MODELS_2, List.of(Fixtures.UNCOUNTED))
            .flatMap(List::stream)
            .map(Fixtures::model)
            .toList();
    fuzz(
        () -> {
          String json = mutate(JsonParser.parseString(pick(seeds))).toString();
          return random.nextInt(10) == 0 ? json.substring(0, random.nextInt(json.length())) : json;
        },
        json -> {
          BinModel model = ModelReader.read(json);
          ModelWriter.write(model);
          BinTables.bins(model);
          ModelTables.summary(model);
          ModelTables.statistics(model);
          for (Variable variable : model.variables()) {
            Scorer scorer = new Scorer(variable);
            Stream.of(-1.0, 50.0, "7", null)
                .forEach(
                    value -> {
                      if (variable.isPair()) {
                        scorer.binOf(value, "café 1");
                      } else {
                        scorer.binOf(value);
                      }
                    });
          }
          PointsTable.of(model);
        });
  }

  @Test
  void optionsJson() {
    List<Sample> samples =
        Arrays.stream(Sample.Shape.values()).map(shape -> new Sample(shape, 40, random)).toList();
    fuzz(
        () -> {
          JsonObject options = new JsonObject();
          for (int count = 1 + random.nextInt(4); count > 0; count--) {
            Option option = pick(List.of(Option.values()));
            // Most values suit no option, so the rarer ones that pass its rule get several draws.
            for (int draws = 12;
                draws > 0 && (draws == 12 || !isAccepted(option, options));
                draws--) {
              options.add(option.key(), pick(VALUES));
            }
          }
          options.addProperty("time_limit", 0.05);
          return options.toString();
        },
        options -> {
          Aggregation fit = new Call(Call.Kind.FIT, options).start();
          fit.add(pick(samples).rows(true));
          String model = fit.model();
          try {
            ModelReader.read(model);
          } catch (CutpointException e) {
            throw new IllegalStateException("a fit wrote a model that does not open", e);
          }
        });
  }

  private static boolean isAccepted(Option option, JsonObject options) {
    try {
      Options.NONE.with(option, options.get(option.key()));
      return true;
    } catch (CutpointException refused) {
      return false;
    }
  }

  private static <T> void fuzz(Supplier<T> inputs, Consumer<T> use) {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      T input = inputs.get();
      try {
        use.accept(input);
      } catch (CutpointException expected) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("round " + round + " crashed on " + input, e);
      }
    }
    assertThat(refused)
        .as("refusals; both outcomes must be reached")
        .isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
  }

  private byte[] mutate(byte[] seed) {
    byte[] bytes =
        Arrays.copyOf(
            seed, random.nextInt(10) == 0 ? 5 + random.nextInt(seed.length) : seed.length);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 100));
      bytes[at] =
          (byte)
              pick(List.of(0, 1, 0x7F, 0x80, 0xFF, bytes[at] ^ 1 << random.nextInt(8))).intValue();
    }
    return bytes;
  }

  /** Replaces or removes one value somewhere in the tree. */
  private JsonElement mutate(JsonElement json) {
    boolean remove = random.nextInt(8) == 0;
    if (json instanceof JsonObject object && !object.isEmpty() && random.nextInt(12) > 0) {
      String key =
          object.has("variables") && random.nextInt(4) > 0
              ? "variables"
              : pick(new ArrayList<>(object.keySet()));
      key = object.has("bins") && random.nextBoolean() ? "bins" : key;
      JsonElement old = object.remove(key);
      if (!remove) {
        object.add(key, mutate(old));
      }
      return json;
    }
    if (json instanceof JsonArray array && !array.isEmpty() && random.nextInt(12) > 0) {
      int at = random.nextInt(array.size());
      if (remove) {
        array.remove(at);
      } else {
        array.set(at, mutate(array.get(at)));
      }
      return json;
    }
    return pick(VALUES);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
