package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Each option of optimal binning reaches the solver, and shows in the bins. */
public interface OptimalOptionsSuite extends EngineTest {
  /** Table {@code t}: x is 1, 2, 3 and so on, each of weight 100 with this many events. */
  private void steps(int... events) {
    Data data = Data.of();
    for (int i = 0; i < events.length; i++) {
      data.row(i + 1, 1, events[i]).row(i + 1, 0, 100 - events[i]);
    }
    data.into(db(), "t", "x INT, y INT, w INT");
  }

  /** Table {@code t}: the risk rises with x, which runs from 0 to 99.9. */
  private void slope() {
    Data.generate(1000, 1, (i, random) -> cells(i / 10.0, Data.outcome(i / 250.0 - 2, random), 1))
        .into(db(), "t", "x DOUBLE, y INT, w INT");
  }

  private void colours() {
    Data.of()
        .row("red", 1, 60)
        .row("red", 0, 40)
        .row("blue", 1, 10)
        .row("blue", 0, 90)
        .row("teal", 1, 12)
        .row("teal", 0, 88)
        .row("pink", 1, 7)
        .row("pink", 0, 1)
        .into(db(), "t", "x TEXT, y INT, w INT");
  }

  /** The options are a JSON object's members, with single quotes for double. */
  private String call(String options) {
    return "bin_optimal(x, y, w, '{" + options.replace('\'', '"') + "}')";
  }

  private StoredModel optimal(String options) {
    return db().fit(call(options), "FROM t");
  }

  private void assertRefused(String options, String... phrases) {
    assertFails("SELECT " + call(options) + " FROM t").hasMessageContainingAll(phrases);
  }

  private static List<Double> sizes(StoredModel model) {
    return model.table().stream().map(row -> row.number("n")).filter(n -> n > 0).toList();
  }

  @Test
  default void trendsShapeTheRates() {
    steps(10, 30, 60, 40, 45, 5);
    StoredModel auto = optimal("");

    assertThat(auto.summary().text("trend")).isEqualTo("peak");
    assertThat(auto.splits()).containsExactly(2.0, 3.0, 4.0, 6.0);
    assertThat(optimal("'monotonic_trend': 'ascending'").splits()).containsExactly(2.0, 3.0);
    assertThat(optimal("'monotonic_trend': null").splits()).hasSize(5);
  }

  @Test
  default void constraintsHoldTogether() {
    slope();
    StoredModel model =
        optimal(
            "'min_n_bins': 3, 'max_n_bins': 4, 'min_bin_size': 150, 'max_bin_size': 0.35,"
                + " 'min_bin_n_event': 40, 'min_bin_n_nonevent': 40, 'min_event_rate_diff': 0.15");

    assertThat(sizes(model)).hasSizeBetween(3, 4).allMatch(n -> n >= 150 && n <= 350);
    assertThat(model.intervals("events")).allMatch(n -> n >= 40);
    assertThat(model.intervals("non_events")).allMatch(n -> n >= 40);
    List<Double> rates = model.intervals("event_rate");
    for (int i = 1; i < rates.size(); i++) {
      assertThat(rates.get(i) - rates.get(i - 1)).isGreaterThanOrEqualTo(0.15);
    }
  }

  @Test
  default void pValuesBindNeighboursOrAllPairs() {
    steps(10, 12, 50, 11);

    assertThat(optimal("'max_pvalue': 0.05").splits()).containsExactly(3.0, 4.0);
    assertThat(optimal("'max_pvalue': 0.05, 'max_pvalue_policy': 'all'").splits())
        .containsExactly(3.0);
  }

  @Test
  default void gammaEvensTheSizesUnderBothSolvers() {
    steps(5, 30, 30, 30, 30, 60);

    assertThat(sizes(optimal("'max_n_bins': 3"))).containsExactly(100.0, 400.0, 100.0);
    assertThat(sizes(optimal("'max_n_bins': 3, 'gamma': 2"))).containsExactly(200.0, 200.0, 200.0);
    assertThat(sizes(optimal("'max_n_bins': 3, 'gamma': 2, 'solver': 'cp'")))
        .containsExactly(200.0, 200.0, 200.0);
  }

  @Test
  default void theDivergenceDecidesBetweenCuts() {
    steps(1, 20, 45, 70);

    assertThat(optimal("'max_n_bins': 2").splits()).containsExactly(2.0);
    assertThat(optimal("'max_n_bins': 2, 'divergence': 'triangular'").splits())
        .containsExactly(3.0);
  }

  @Test
  default void ofTiedOptimaTheLeftmostWins() {
    steps(25, 50, 75);

    assertThat(optimal("'max_n_bins': 2").splits()).containsExactly(2.0);
  }

  @Test
  default void anImpossibleRequestNamesItsConflict() {
    steps(10, 20, 30, 40, 50);

    assertRefused(
        "'min_n_bins': 3, 'min_bin_size': 0.4, 'max_n_bins': 5",
        "no binning meets min_n_bins 3 and min_bin_size 0.4 together");
    assertRefused("'max_bin_size': 0.01", "max_bin_size 0.01");
  }

  @Test
  default void userSplitsAreCandidatesUnlessFixed() {
    steps(10, 12, 50, 52);
    String splits = "'max_n_bins': 2, 'user_splits': [3.5, 1.5, 2.5]";

    assertThat(optimal(splits).splits()).containsExactly(2.5);
    assertThat(optimal(splits + ", 'user_splits_fixed': [true, false, false]").splits())
        .containsExactly(3.5);
    assertRefused(splits + ", 'user_splits_fixed': [true]", "one true or false for each split");
  }

  @Test
  default void splitsAreRoundedBeforeCounting() {
    slope();
    StoredModel model = optimal("'split_digits': 0");

    assertThat(model.splits()).hasSizeGreaterThan(3).allMatch(split -> split == Math.rint(split));
    assertThat(sizes(model).get(0)).isEqualTo(10 * model.splits().get(0));
    assertThat(optimal("'split_digits': 0, 'user_splits': [20.5, 61.5]").splits())
        .containsExactly(20.0, 62.0);
  }

  @Test
  default void eachPreBinningMethodOffersItsOwnCandidates() {
    steps(10, 11, 12, 50, 51, 52, 53, 90);
    db().store("t2", "SELECT x * x AS x, y, w FROM t");
    String two = "'max_n_prebins': 2, 'prebinning_method': ";

    assertThat(db().fit(call(two + "'cart'"), "FROM t2").splits()).containsExactly(10.0);
    assertThat(db().fit(call(two + "'quantile'"), "FROM t2").splits()).containsExactly(20.0);
    assertThat(db().fit(call(two + "'uniform'"), "FROM t2").splits()).containsExactly(32.5);
  }

  @Test
  default void classWeightsMultiplyRowWeights() {
    slope();
    StoredModel byClass = optimal("'class_weight': {'1': 2.5}");
    StoredModel byRow = db().fit("bin_optimal(x, y, 1 + 1.5 * y)", "FROM t");
    StoredModel balanced = optimal("'class_weight': 'balanced'");

    assertThat(byClass.splits()).isEqualTo(byRow.splits());
    assertThat(byClass.intervals("events")).isEqualTo(byRow.intervals("events"));
    assertThat(balanced.intervals("events").stream().mapToDouble(n -> n).sum())
        .isCloseTo(500, within(1e-9));
    assertRefused("'class_weight': {'bad': 2}", "class_weight", "\"bad\"");
  }

  @Test
  default void theScaleOfTheWeightsDoesNotMatter() {
    slope();
    List<Double> splits = optimal("").splits();

    assertThat(db().fit("bin_optimal(x, y, w * 1000)", "FROM t").splits()).isEqualTo(splits);
    assertThat(db().fit("bin_optimal(x, y, w * 0.001)", "FROM t").splits()).isEqualTo(splits);
  }

  @Test
  default void rareCategoriesGoToTheOtherBin() {
    colours();

    assertThat(sizes(optimal("'max_n_bins': 2"))).containsExactly(200.0, 108.0);
    assertThat(optimal("'cat_cutoff': 0.03").bins("other").get(0).number("n")).isEqualTo(8);
    StoredModel allRare = optimal("'cat_cutoff': 0.5");
    assertThat(sizes(allRare)).containsExactly(308.0);
    assertThat(allRare.summary().text("message")).contains("cat_cutoff 0.5 moves every category");
  }

  @Test
  default void givenGroupsOfCategoriesStayTogether() {
    colours();
    StoredModel model =
        optimal(
            "'user_splits': [['red', 'pink'], ['teal'], ['blue']], 'max_n_bins': 2,"
                + " 'user_splits_fixed': [false, false, true]");

    assertThat(sizes(model)).containsExactly(100.0, 208.0);
    assertThat(optimal("'user_splits': [['red'], ['teal']]").bins("other").get(0).number("n"))
        .isEqualTo(108);
  }

  @Test
  default void aColumnTooThinToBinGetsOneBinAndSaysWhy() {
    Data.of()
        .row(null, 1, 500)
        .row(null, 0, 500)
        .row(1, 1, 5)
        .row(2, 0, 5)
        .into(db(), "t", "x INT, y INT, w INT");
    Row summary = optimal("").summary();

    assertThat(summary.text("status")).isEqualTo("ok");
    assertThat(summary.text("message")).contains("default min_bin_size", "one bin");
    assertRefused("'min_n_bins': 2", "breaks min_n_bins");
  }

  @Test
  default void aSearchCutShortIsOnlyFeasible() {
    Data.generate(240, 5, (i, random) -> cells(i / 2, i % 2, random.nextInt(100, 900)))
        .into(db(), "t", "x INT, y INT, w INT");
    Row summary =
        optimal(
                "'monotonic_trend': null, 'min_bin_size': 0, 'max_pvalue': 0.05,"
                    + " 'max_pvalue_policy': 'all', 'time_limit': 0.05")
            .summary();

    assertThat(summary.text("status")).isEqualTo("feasible");
    assertThat(summary.text("message")).contains("time_limit");
  }
}
