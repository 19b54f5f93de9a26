package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static io.cutpoint.suite.Data.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A scorecard does what its options say, and names what is doubtful about it. */
public interface DoubtSuite extends EngineTest {
  private StoredModel built(String table, String options) {
    return db().fit("bin_build('" + table + "', 'y', " + optionsOf(options) + ")", "");
  }

  private static List<String> codesOf(StoredModel card) {
    return card.loaded().findings().stream().map(finding -> finding.code()).toList();
  }

  private void createGrades() {
    Data.of()
        .outcomes("a", 20, 380)
        .outcomes("b", 80, 320)
        .outcomes("c", 200, 200)
        .into(db(), "grades", "grade TEXT, y INT");
  }

  /** A column of the card's view, by grade. */
  private List<Double> scored(StoredModel card, String column) {
    Data.column("a", "b", "c", "new").into(db(), "newcomers", "grade TEXT");
    String select =
        db().row("SELECT bin_view_sql(model, 'newcomers') AS s FROM " + card.name()).text("s");
    return db().query("SELECT * FROM (" + select + ") v ORDER BY grade").stream()
        .map(row -> row.number(column))
        .toList();
  }

  @Test
  default void unseenCategoriesScoreAsAskedAndTheCardSaysHow() {
    createGrades();
    StoredModel plain = built("grades", "");
    StoredModel careful = built("grades", "'cat_unknown': 'riskiest', 'missing_bin': 'riskiest'");
    List<Double> riskiest = scored(careful, "score");

    assertThat(codesOf(plain)).contains("unseen_as_average", "missing_as_average");
    assertThat(codesOf(careful)).doesNotContain("unseen_as_average", "missing_as_average");
    assertThat(riskiest.get(3)).isEqualTo(riskiest.get(2)).isLessThan(riskiest.get(1));
  }

  @Test
  default void unseenCategoriesThatScoreBestAreAWarning() {
    Data rows = Data.of().outcomes("a", 90, 1410).outcomes("b", 135, 1365).outcomes("c", 375, 1125);
    for (int rare = 0; rare < 14; rare++) {
      rows.outcomes("rare " + rare, 0, 2);
    }
    rows.into(db(), "grades", "grade TEXT, y INT");
    StoredModel neutral = built("grades", "'cat_unknown': 'neutral'");
    List<Double> scores = scored(neutral, "score");
    List<Double> nearest = scored(built("grades", "'cat_unknown': 'nearest'"), "score");

    assertThat(codesOf(built("grades", ""))).contains("unseen_as_safe");
    assertThat(codesOf(neutral)).doesNotContain("unseen_as_safe");
    assertThat(scores.get(3)).isStrictlyBetween(scores.get(2), scores.get(1));
    assertThat(nearest.get(3)).isEqualTo(nearest.get(0));
  }

  @Test
  default void classWeightsMoveTheOddsOfTheCard() {
    createGrades();
    StoredModel weighted = built("grades", "'class_weight': {'0': 5, '1': 1}");
    double before = scored(built("grades", ""), "probability").get(2);
    double after = scored(weighted, "probability").get(2);

    assertThat(before / (1 - before) / (after / (1 - after))).isCloseTo(5, within(0.05));
    assertThat(codesOf(weighted)).contains("class_weight");
  }

  @Test
  default void ignoredTargetsAreNeitherEventsNorNonEvents() {
    Data.of()
        .times(40, "a", "bad")
        .times(360, "a", "good")
        .times(150, "b", "bad")
        .times(250, "b", "good")
        .times(300, "b", "rejected")
        .into(db(), "decided", "grade TEXT, y TEXT");
    StoredModel card = built("decided", "'event': 'bad', 'ignore': ['rejected']");
    StoredModel again = db().fit("bin_recount(model, 'decided', 'y')", "FROM " + card.name());

    for (StoredModel model : List.of(card, again)) {
      assertThat(model.bins("categories"))
          .extracting(bin -> bin.number("n"))
          .containsExactly(400.0, 400.0);
    }
  }

  @Test
  default void aLargeBinOfOneClassAndAMonthWrittenAsANumberAreWarnings() {
    Data.generate(
            3000,
            5,
            (i, random) ->
                cells(
                    i % 100, 202401 + i / 250, i % 100 >= 88 ? 0 : outcome(i / 1500.0 - 2, random)))
        .into(db(), "doubted", "amount INT, opened INT, y INT");

    assertThat(codesOf(built("doubted", "'columns': ['amount']")))
        .contains("one_class")
        .doesNotContain("date");
    assertThat(codesOf(built("doubted", "'columns': ['opened']")))
        .contains("date")
        .doesNotContain("one_class");
  }

  @Test
  default void aVariableThatNoPeriodsAgreeOnSaysSo() {
    Data.generate(
            6000,
            6,
            (i, random) -> {
              double x = random.nextDouble();
              return cells(x, i % 6, outcome((i % 6 == 0 ? -4 : 4) * (x - 0.5), random));
            })
        .into(db(), "doubted", "x DOUBLE, quarter INT, y INT");
    StoredModel card = built("doubted", "'stable_by': 'quarter'");

    assertThat(card.diagnostics().get("x").text("reason"))
        .contains("no split holds in every period");
    assertThat(codesOf(card)).contains("no_variables");
  }

  @Test
  default void stepwiseSelectionWithoutAPenaltyKeepsItsStandardErrors() {
    createGrades();
    StoredModel bins = db().fit("bin_fit_table('grades', 'y')", "");
    List<Double> errors =
        List.of("", "'selection': 'stepwise'").stream()
            .map(
                options ->
                    db().fit(
                            "bin_scorecard(model, 'grades', 'y', " + optionsOf(options) + ")",
                            "FROM " + bins.name()))
            .map(card -> card.coefficients().get("grade").number("std_error"))
            .toList();

    assertThat(errors.get(1)).isCloseTo(errors.get(0), within(1e-6));
  }

  @Test
  default void aViewIsReplacedByAVersionWithOtherVariables() {
    Data.generate(
            1500, 7, (i, random) -> cells(i % 3, i % 5, outcome(i % 3 + i % 5 / 2.0 - 3, random)))
        .into(db(), "versions", "a INT, b INT, y INT");

    for (String columns : List.of("['a']", "['a', 'b']", "['b']")) {
      StoredModel card = built("versions", "'columns': " + columns);
      db().execute(
              "SELECT bin_create_view('deployed', model, 'versions', "
                  + optionsOf("'replace': true")
                  + ") FROM "
                  + card.name());
    }

    assertThat(db().row("SELECT count(DISTINCT b_points) AS n FROM deployed").integer("n"))
        .isGreaterThan(1);
    assertFails("SELECT a_points FROM deployed");
    db().execute("DROP VIEW deployed");
  }

  @Test
  default void givenBandsKeepTheirNumbersWhenEmpty() {
    Data.of().outcomes(0.01, 1, 3).outcomes(0.15, 2, 2).into(db(), "banded", "p DOUBLE, y INT");
    db().store("banded_sketch", "SELECT bin_sketch(p, y) AS sketch FROM banded");

    assertThat(
            db().query(
                    "SELECT * FROM bin_gains((SELECT sketch FROM banded_sketch), "
                        + optionsOf("'user_splits': [0.02, 0.1, 0.2]")
                        + ")"))
        .extracting(band -> band.integer("band") + ": " + band.integer("n"))
        .containsExactly("1: 0", "2: 4", "3: 0", "4: 4");
  }

  @Test
  default void aSearchOverManyClassesThatIsOutOfTimeStillGivesBins() {
    Data.generate(3000, 8, (i, random) -> cells(i % 100, "k" + (i % 100 / 25 + random.nextInt(3))))
        .into(db(), "classes", "x INT, y TEXT");

    Row summary =
        db().fit(
                "bin_optimal(x, y, "
                    + optionsOf("'target_type': 'multiclass', 'time_limit': 1e-9")
                    + ")",
                "FROM classes")
            .summary();

    assertThat(summary.text("status")).isEqualTo("feasible");
    assertThat(summary.integer("bins")).isGreaterThan(1);
  }
}
