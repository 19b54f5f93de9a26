package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.internal.function.SketchFunctions;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** What a release stored must open whole in every later release. Add fixtures; never edit one. */
class FormatsTest {
  private static final Path VERSION_2 = Fixtures.FOLDER.resolveSibling("2");
  static final List<String> SKETCHES = Fixtures.SKETCHES;
  static final List<String> MODELS =
      Stream.of(Fixtures.MODELS, Fixtures.MODELS_2, Fixtures.MODELS_3, Fixtures.MODELS_4)
          .flatMap(List::stream)
          .toList();
  static final List<String> SKETCHES_3 = Fixtures.SKETCHES_3;

  @ParameterizedTest
  @FieldSource("SKETCHES")
  void aStoredSketchOpensMergesAndFits(String name) {
    byte[] stored = Fixtures.sketch(name);
    ColumnSketch sketch = ColumnSketch.fromBytes(stored);
    Tally all = tally(row -> true);

    assertThat(sketch.total()).isEqualTo(all);
    assertThat(sketch.missing())
        .isEqualTo(tally(row -> row[sketch.isCategorical() ? 1 : 0] == null));
    assertThat(sketch.toBytes()).isEqualTo(stored);
    assertThat(ColumnSketch.fromBytes(SketchFunctions.union(stored, stored)).total())
        .isEqualTo(all.plus(all));
    Variable fitted = ModelReader.read(SketchFunctions.fit(stored, null)).only();
    assertThat(fitted.fittedBins()).hasSizeGreaterThan(2);
    assertThat(fitted.total().events()).isEqualTo(all.events());
  }

  @ParameterizedTest
  @FieldSource("MODELS")
  void aStoredModelOpensWholeAndScoresItsRowsIntoItsCounts(String name) {
    String stored = Fixtures.model(name);
    BinModel model = ModelReader.read(stored);

    assertThat(comparable(ModelWriter.write(model))).isEqualTo(comparable(stored));
    for (Variable variable : model.variables()) {
      if (variable.isFailed()) {
        assertThat(variable.fit().message()).isNotEmpty();
        continue;
      }
      Scorer scorer = new Scorer(variable);
      Map<Integer, Double> counts = new HashMap<>();
      for (Object[] row : Fixtures.rows().rows()) {
        if (row[variable.domain().has(TargetType.MULTICLASS) ? 1 : 2] != null
            || !variable.domain().hasTarget()) {
          ModelBin bin =
              variable.isPair()
                  ? scorer.binOf(row[0], row[1])
                  : scorer.binOf(row[variable.domain().categorical() ? 1 : 0]);
          counts.merge(bin.index(), (double) (int) row[3], Double::sum);
        }
      }
      assertThat(variable.bins())
          .allSatisfy(
              bin -> assertThat(counts.getOrDefault(bin.index(), 0.0)).isEqualTo(bin.count()));
    }
  }

  @ParameterizedTest
  @FieldSource("SKETCHES_3")
  void aSketchOfVersion3OpensMergesAndFits(String name) {
    byte[] stored = Fixtures.sketch(name);
    Tally twice =
        ModelReader.read(SketchFunctions.fit(SketchFunctions.union(stored, stored), null))
            .only()
            .total();
    double labelled = tally(row -> row[name.endsWith("continuous") ? 2 : 1] != null).total();

    assertThat(stored[4]).isEqualTo((byte) 3);
    assertThat(ColumnSketch.fromBytes(stored).toBytes()).isEqualTo(stored);
    assertThat(twice.labelled()).isEqualTo(2 * labelled);
    if (name.endsWith("continuous")) {
      assertThat(twice.sums().mean())
          .isCloseTo(tally(row -> true).events() / labelled, within(1e-12));
    } else if (name.endsWith("multiclass")) {
      assertThat(twice.classes().weightOf("café 3"))
          .isEqualTo(2 * tally(row -> "café 3".equals(row[1])).total());
    } else {
      assertThat(twice.events())
          .isEqualTo(2 * tally(row -> "café 3".equals(row[1]) || "café 4".equals(row[1])).total());
    }
  }

  @Test
  void uncountedBinsOpenWholeAndRefuseToScore() {
    String stored = Fixtures.model(Fixtures.UNCOUNTED);
    BinModel model = ModelReader.read(stored);

    assertThat(JsonParser.parseString(ModelWriter.write(model)))
        .isEqualTo(JsonParser.parseString(stored));
    assertThat(Scorer.forCounting(model.variable("x")).binOf(null).index()).isEqualTo(2);
    assertThatThrownBy(() -> new Scorer(model.variable("x"))).hasMessageContaining("bin_count");
  }

  @Test
  void aSketchOfVersion2KeepsItsSquaredWeightsThroughAMerge() throws IOException {
    byte[] stored = Files.readAllBytes(VERSION_2.resolve("weighted.sketch"));
    ColumnSketch sketch = ColumnSketch.fromBytes(stored);
    double squares =
        Fixtures.rows().rows().stream()
            .filter(row -> Integer.valueOf(1).equals(row[2]))
            .mapToInt(row -> (int) row[3] * (int) row[3])
            .sum();

    assertThat(sketch.toBytes()).isEqualTo(stored);
    assertThat(sketch.total()).isEqualTo(tally(row -> true));
    assertThat(
            ColumnSketch.fromBytes(SketchFunctions.union(stored, stored)).squaredWeights().events())
        .isEqualTo(2 * squares);
  }

  @Test
  void onlyARobustSketchWithWeightsNeedsVersion2() {
    BiFunction<Boolean, Integer, Byte> version =
        (robust, weight) -> {
          Sketch sketch = Sketch.create(BinOptions.NONE.with("robust", robust));
          sketch.add(1, 0, 1);
          sketch.add(2, 1, weight);
          return sketch.toBytes()[4];
        };

    assertThat(List.of(version.apply(false, 5), version.apply(true, 1), version.apply(true, 5)))
        .extracting(Byte::intValue)
        .containsExactly(1, 1, 2);
  }

  @Test
  void aScorecardOfVersion2OpensWholeAndScoresByItsSteps() throws IOException {
    String stored = Files.readString(VERSION_2.resolve("built.json"));
    Model card = Model.fromJson(stored);
    Score score = card.score(Map.of("x", 5, "c", "café 0"));

    assertThat(JsonParser.parseString(card.toJson())).isEqualTo(JsonParser.parseString(stored));
    assertThat(score.points()).isCloseTo(567.2735945, within(1e-6));
    assertThat(score.probability())
        .isCloseTo(1 / (1 + 50 * Math.pow(2, (score.points() - 600) / 20)), within(1e-12));
  }

  @Test
  void aReaderTakesEveryVersionUpToItsOwn() {
    IntFunction<ByteReader> open =
        version -> new ByteReader(new ByteWriter("TEST", version).finish(), "TEST", 2, "test");

    open.apply(1).expectEnd();
    open.apply(2).expectEnd();
    assertThatThrownBy(() -> open.apply(3)).hasMessageContaining("upgrade Cutpoint");
  }

  @Test
  void aLabelFollowsItsBoundsUnlessItIsAName() {
    JsonObject model = JsonParser.parseString(Fixtures.model("optimal")).getAsJsonObject();
    JsonArray bins =
        model.getAsJsonArray("variables").get(0).getAsJsonObject().getAsJsonArray("bins");
    bins.get(0).getAsJsonObject().addProperty("upper_bound", 0.5);
    bins.get(1).getAsJsonObject().addProperty("lower_bound", 0.5);
    bins.get(1).getAsJsonObject().addProperty("label", "low");

    assertThat(ModelReader.read(model.toString()).only().bins().stream().map(ModelBin::label))
        .startsWith("(-inf, 0.5)", "low");
  }

  /** An opened model derives r2 from rounded means, which moves its last digits. */
  private static JsonElement comparable(String model) {
    return JsonParser.parseString(model.replaceAll("(\"r2\":0\\.\\d{12})\\d+", "$1"));
  }

  private static Tally tally(Predicate<Object[]> chosen) {
    double[] counters = new double[Tally.WIDTH];
    Fixtures.rows().rows().stream()
        .filter(chosen)
        .forEach(row -> counters[row[2] == null ? 2 : (int) row[2]] += (int) row[3]);
    return Tally.at(counters, 0);
  }
}
