package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.BinOptions;
import io.cutpoint.Model;
import io.cutpoint.Sketch;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The option {@code robust}. */
public interface RobustSuite extends EngineTest {
  private void createSlope() {
    Data.generate(
            3000,
            21,
            (i, random) -> {
              int x = random.nextInt(200);
              int c = random.nextInt(12);
              return cells(
                  i,
                  x,
                  "c" + c,
                  "z" + random.nextInt(400),
                  Data.outcome(x / 80.0 + c % 3 * 0.5 - 3, random));
            })
        .into(db(), "sturdy", "id INT, x INT, c TEXT, zip TEXT, y INT");
  }

  private StoredModel robust(String arguments, String more) {
    return db().fit(
            "bin_optimal(%s, %s)".formatted(arguments, optionsOf("'robust': true" + more)),
            "FROM sturdy");
  }

  @Test
  default void robustBinsAreTheSameFromAnyShardsAndInThisProcess() {
    createSlope();
    String options = optionsOf("'robust': true");
    for (String column : List.of("x", "c")) {
      Sketch backwards = Sketch.create(BinOptions.NONE.with("robust", true));
      db().query("SELECT " + column + ", y FROM sturdy ORDER BY id DESC")
          .forEach(row -> backwards.add(row.get(column), row.get("y")));
      Model expected = backwards.fit(BinOptions.NONE.with("robust", true));
      String shards =
          "FROM (SELECT bin_sketch(%s, y, %s) AS s FROM sturdy GROUP BY mod(id, 7)) shards"
              .formatted(column, options);

      assertThat(expected.diagnostics().get(0).cvIv().orElseThrow()).isGreaterThan(0.05);
      assertThat(robust(column + ", y", "").loaded()).isEqualTo(expected);
      assertThat(db().fit("bin_fit(bin_merge(s), " + options + ")", shards).loaded())
          .isEqualTo(expected);
    }
  }

  @Test
  default void constraintsBindARobustFit() {
    createSlope();

    assertThat(robust("x, y", "").intervals("event_rate")).hasSizeGreaterThan(3).isSorted();
    assertThat(robust("x, y", ", 'max_n_bins': 3").splits()).hasSize(2);
    assertThat(robust("x, y", ", 'min_bin_size': 0.3").intervals("n"))
        .hasSizeGreaterThan(1)
        .allMatch(n -> n >= 900);
    assertThat(robust("x, y", ", 'monotonic_trend': 'descending'").splits()).isEmpty();
    assertThat(
            robust(
                    "x, y",
                    ", 'user_splits': [3, 100], 'user_splits_fixed': [true, false], 'monotonic_trend': 'none'")
                .splits())
        .containsExactly(3.0, 100.0);
    assertThat(robust("mod(id, 50), y", ", 'min_n_bins': 3").splits())
        .hasSizeGreaterThanOrEqualTo(2);
  }

  @Test
  default void aPostcodeOfNoiseGetsNoInformationValue() {
    createSlope();
    Row plain = db().fit("bin_optimal(zip, y)", "FROM sturdy").diagnostics().get("x");
    Row robust = robust("zip, y", "").diagnostics().get("x");

    assertThat(plain.number("iv")).isGreaterThan(0.5);
    assertThat(plain.get("cv_iv")).isNull();
    assertThat(plain.text("reason")).contains("categories are too many for these rows");
    assertThat(robust.number("iv")).isCloseTo(0, within(1e-9));
    assertThat(List.of(plain, robust))
        .extracting(row -> row.text("verdict"))
        .containsOnly("chance");
  }

  @Test
  default void aSmallBinStaysOnStrongEvidenceEvenWithOneClass() {
    for (int nonEvents : new int[] {12, 0}) {
      Data.of()
          .outcomes(0, 194, 1746)
          .outcomes(1, 48, nonEvents)
          .into(db(), "sturdy", "x INT, y INT");
      StoredModel model = robust("x, y", "");

      assertThat(model.intervals("n")).containsExactly(1940.0, 48.0 + nonEvents);
      assertThat(model.bin(2).number("woe")).isBetween(-10.0, -3.0);
    }
  }

  @Test
  default void woeIsShrunkTowardTheOverallRate() {
    Data.of()
        .outcomes(0, 50, 4950)
        .outcomes(1, 150, 4850)
        .outcomes(null, 0, 3)
        .into(db(), "sturdy", "x INT, y INT");
    StoredModel model = robust("x, y", "");
    double raw = Math.log((4950.0 / 9803) / (50.0 / 200));

    assertThat(model.bin(1).number("woe")).isStrictlyBetween(0.97 * raw, raw);
    assertThat(model.bin(0).number("woe")).as("three non-events").isStrictlyBetween(0.0, 0.2);
  }

  @Test
  default void strataOfOneWeightEachMergeIntoTheSameEvidence() {
    Data.of().outcomes(0, 60, 340).outcomes(1, 120, 280).into(db(), "sturdy", "x INT, y INT");
    String options = optionsOf("'robust': true");
    String strata =
        "FROM (SELECT bin_sketch(x, y, 50 - 48 * y, %s) AS s FROM sturdy GROUP BY y) strata"
            .formatted(options);
    StoredModel whole = robust("x, y, 50 - 48 * y", "");

    assertThat(whole.splits()).hasSize(1);
    assertThat(db().fit("bin_fit(bin_merge(s), " + options + ")", strata).loaded())
        .isEqualTo(whole.loaded());
  }

  @Test
  default void aSamplingWeightIsNotEvidence() {
    Data.of().outcomes(0, 20, 80).outcomes(1, 24, 76).into(db(), "sturdy", "x INT, y INT");
    Row sampled = robust("x, y, 100", "").diagnostics().get("x");
    Row counted = robust("x, y, 100", ", 'weight_type': 'frequency'").diagnostics().get("x");

    assertThat(sampled.text("verdict")).isEqualTo("chance");
    assertThat(sampled.text("reason")).contains("200 independent rows", "weight_type");
    assertThat(counted.text("verdict")).isEqualTo("sound");
  }
}
