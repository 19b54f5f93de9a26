package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.Bin;
import io.cutpoint.Diagnostic;
import io.cutpoint.Model;
import io.cutpoint.Score;
import io.cutpoint.testing.Ranking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** {@code bin_build}, {@code bin_diagnostics}, and the options that guard a regression. */
public interface BuildSuite extends EngineTest {
  /** Risk rises with {@code debt}, {@code arrears} and {@code grade}; {@code echo} blurs debt. */
  private static Data book(int rows, long seed) {
    return Data.generate(
        rows,
        seed,
        (i, random) -> {
          int debt = random.nextInt(100);
          int arrears = random.nextInt(4);
          int grade = random.nextInt(3);
          int bad = Data.outcome(debt / 35.0 + arrears * 0.45 + grade * 0.3 - 3.6, random);
          return cells(
              i,
              "L" + i,
              7_000_100 + 13 * i,
              debt,
              2 * debt,
              debt + random.nextInt(90),
              arrears,
              "g" + grade,
              random.nextInt(50),
              bad == 1 && i % 50 > 0 ? (Integer) (i % 37) : null,
              bad);
        });
  }

  private void createBook() {
    book(3000, 5)
        .into(
            db(),
            "book",
            "c0 INT, ref TEXT, loan_nbr_old INT, debt INT, twice INT, echo INT, arrears INT, grade TEXT,"
                + " noise INT, written_off INT, bad INT");
  }

  private StoredModel build(String options) {
    return db().fit("bin_build('book', 'bad', " + optionsOf(options) + ")", "");
  }

  private StoredModel card(StoredModel bins, String options) {
    return db().fit(
            "bin_scorecard(model, 'book', 'bad', " + optionsOf(options) + ")",
            "FROM " + bins.name());
  }

  private StoredModel plainBins(String columns) {
    createBook();
    return db().fit(
            "bin_fit_table('book', 'bad', "
                + optionsOf("'max_n_bins': 4, 'columns': [" + columns + "]")
                + ")",
            "");
  }

  private static List<String> namesIn(StoredModel card) {
    return card.coefficients().keySet().stream().skip(1).toList();
  }

  @Test
  default void aBuildSaysWhatItLeftOutAndHoldsOnUnseenRows() {
    createBook();
    StoredModel card = build("'exclude': ['echo']");
    Map<String, Row> found = card.diagnostics();

    assertThat(found.entrySet())
        .extracting(
            Map.Entry::getKey,
            each -> each.getValue().text("verdict"),
            each -> each.getValue().get("in_scorecard"))
        .containsExactlyInAnyOrder(
            tuple("debt", "sound", true),
            tuple("arrears", "sound", true),
            tuple("grade", "sound", true),
            tuple("twice", "sound", false),
            tuple("noise", "chance", false),
            tuple("written_off", "leak", false),
            tuple("c0", "identifier", false),
            tuple("ref", "identifier", false),
            tuple("loan_nbr_old", "identifier", false));
    assertThat(found.values())
        .allMatch(row -> row.get("in_scorecard").equals(row.get("reason") == null));
    assertThat(found.get("twice").text("reason"))
        .startsWith("redundant")
        .containsIgnoringCase("debt");
    assertThat(card.coefficients().values())
        .allMatch(row -> row.get("std_error") == null && row.get("p_value") == null);

    Model model = card.loaded();
    assertThat(model.terms().stream().skip(1)).allMatch(term -> term.coefficient() < 0);
    List<Object[]> scored = new ArrayList<>();
    for (Object[] row : book(20_000, 6).rows()) {
      Score score = model.score(Map.of("debt", row[3], "arrears", row[6], "grade", row[7]));
      scored.add(cells(score.probability(), row[10], 1));
    }
    assertThat(Ranking.of(scored).auc()).isGreaterThan(0.73);
    scored.sort(Comparator.comparingDouble(row -> (double) row[0]));
    for (int from = 0; from < scored.size(); from += 5000) {
      double surplus =
          scored.subList(from, from + 5000).stream()
              .mapToDouble(row -> (double) row[0] - (int) row[1])
              .average()
              .orElseThrow();
      assertThat(surplus).as("predicted less actual, by quarter").isCloseTo(0, within(0.03));
    }
  }

  @Test
  default void aLeakThatIsKeptGetsFinitePoints() {
    Data.of()
        .outcomes("paid", 0, 300)
        .outcomes("lost", 100, 0)
        .into(db(), "book", "state TEXT, bad INT");
    Model card = build("'keep': ['state']").loaded();

    assertThat(card.terms()).allMatch(term -> term.warnings().isEmpty());
    assertThat(card.score(Map.of("state", "lost")).probability()).isStrictlyBetween(0.9, 1.0);
    assertThat(card.variable("state").bins()).allMatch(bin -> Math.abs(bin.points()) < 1000);
    assertThat(card.diagnostics().get(0).verdict()).isEqualTo(Diagnostic.Verdict.LEAK);
  }

  @Test
  default void aTableOfNoiseGivesAnEmptyCardThatSaysWhy() {
    Data.generate(400, 1, (i, random) -> cells(i % 4, i % 5 == 0 ? 1 : 0))
        .into(db(), "book", "x INT, bad INT");
    StoredModel card = build("");

    assertThat(card.diagnostics().get("x").text("verdict")).isEqualTo("chance");
    assertThat(namesIn(card)).isEmpty();
    assertThat(card.loaded().score(Map.of()).probability()).isCloseTo(0.2, within(1e-9));
  }

  @Test
  default void anOverfitVariableOfManyCategoriesStaysOnlyIfEnoughOfItHolds() {
    Data.generate(
            6000,
            4,
            (id, random) -> Data.cells("p" + id % 60, Data.outcome(id % 60 < 30 ? -2 : 0, random)))
        .into(db(), "t", "postcode TEXT, bad INT");
    JsonObject model =
        JsonParser.parseString(
                db().fit("bin_fit_table('t', 'bad', " + optionsOf("'robust': true") + ")", "")
                    .json())
            .getAsJsonObject();
    JsonObject postcode = model.getAsJsonArray("variables").get(0).getAsJsonObject();
    postcode.getAsJsonArray("warnings").add("overfit: little holds");

    for (double cvIv : new double[] {0.01, 0.03}) {
      postcode.addProperty("cv_iv", cvIv);
      StoredModel card =
          db().fit(
                  "bin_scorecard(%s, 't', 'bad', %s)"
                      .formatted(db().literal(model.toString()), optionsOf("'robust': true")),
                  "");
      assertThat(namesIn(card)).hasSize(cvIv < 0.02 ? 0 : 1);
    }
  }

  @Test
  default void aVariableThatTurnsNeverFavoursItsRiskierBinsAsAWhole() {
    // Alone, x has a peak. Beside z, only its rise remains, and few rows lie before that.
    Data.generate(
            20_000,
            6,
            (id, random) -> {
              int x = id % 10 == 0 ? 0 : id % 10 < 5 ? 1 : 2;
              int z = random.nextDouble() < (x == 2 ? 0.05 : 0.9) ? 1 : 0;
              return Data.cells(
                  x, z, Data.outcome(-4 + 3.5 * z + new double[] {0, 1, 1.5}[x], random));
            })
        .into(db(), "t", "x INT, z INT, bad INT");
    StoredModel card = db().fit("bin_build('t', 'bad', " + optionsOf("'keep': ['x']") + ")", "");
    List<Row> bins = card.variable("x").bins("interval");
    ToDoubleFunction<String> meanPoints =
        side ->
            bins.stream().mapToDouble(bin -> bin.number(side) * bin.number("points")).sum()
                / bins.stream().mapToDouble(bin -> bin.number(side)).sum();

    assertThat(card.summary("x").text("trend")).isEqualTo("peak");
    assertThat(meanPoints.applyAsDouble("events"))
        .isLessThanOrEqualTo(meanPoints.applyAsDouble("non_events") + 1e-9);
  }

  @Test
  default void theWeightOfTheBinsIsCarriedOverOrMissed() {
    Data.generate(
            800,
            1,
            (i, random) -> i / 4 % 20 < 3 + 2 * (i % 4) ? cells(i % 4, 1, 1) : cells(i % 4, 0, 10))
        .into(db(), "book", "x INT, bad INT, w INT");
    StoredModel bins =
        db().fit("bin_fit_table('book', 'bad', " + optionsOf("'weight': 'w'") + ")", "");

    for (StoredModel card : List.of(build("'weight': 'w'"), card(bins, "'robust': true"))) {
      Model model = card.loaded();
      double expectedEvents =
          db().query("SELECT x, w FROM book").stream()
              .mapToDouble(
                  row -> row.number("w") * model.score(Map.of("x", row.get("x"))).probability())
              .sum();
      assertThat(expectedEvents).isCloseTo(240, within(0.01));
      assertThat(model.terms().get(0).warnings()).isEmpty();
    }
    assertThat(card(bins, "").coefficients().get("(intercept)").text("message"))
        .contains("the scorecard without", "give the option \"weight\"");
  }

  @Test
  default void aPenaltyShrinksCoefficientsAndHidesTheirErrors() {
    StoredModel bins = plainBins("'debt'");
    Row free = card(bins, "").coefficients().get("debt");
    Row signed = card(bins, "'constrain_signs': true").coefficients().get("debt");
    Row ridge = card(bins, "'penalty': 200").coefficients().get("debt");

    assertThat(signed.number("coefficient")).isCloseTo(-1, within(1e-6));
    assertThat(signed.number("std_error")).isCloseTo(free.number("std_error"), within(1e-6));
    assertThat(ridge.number("coefficient")).isBetween(-0.9, -0.1);
    assertThat(ridge.get("std_error")).isNull();
  }

  @Test
  default void constrainedSignsDropAVariableThatTurnsRound() {
    // b goes with a, and so with risk, but lowers the risk at either value of a.
    Data.of()
        .row(0, 0, 1, 80)
        .row(0, 0, 0, 720)
        .row(0, 1, 1, 10)
        .row(0, 1, 0, 190)
        .row(1, 0, 1, 120)
        .row(1, 0, 0, 80)
        .row(1, 1, 1, 360)
        .row(1, 1, 0, 440)
        .into(db(), "book", "a INT, b INT, bad INT, w INT");
    StoredModel bins =
        db().fit("bin_fit_table('book', 'bad', " + optionsOf("'weight': 'w'") + ")", "");
    StoredModel signed = card(bins, "'weight': 'w', 'constrain_signs': true");

    assertThat(card(bins, "'weight': 'w'").coefficients().get("b").text("message"))
        .contains("wrong sign");
    assertThat(namesIn(signed)).containsExactly("a");
    assertThat(signed.diagnostics().get("b").text("reason")).contains("wrong sign");
  }

  @Test
  default void selectionOptionsChooseVariablesAndKeepOverridesThem() {
    StoredModel bins = plainBins("'debt', 'echo', 'arrears', 'noise'");
    StoredModel apart = card(bins, "'max_correlation': 0.5");

    assertThat(namesIn(apart)).containsExactly("debt", "arrears", "noise");
    assertThat(apart.diagnostics().get("echo").text("reason")).contains("max_correlation");
    assertThat(namesIn(card(bins, "'selection': 'stepwise'")))
        .contains("debt", "arrears")
        .doesNotContain("noise");
    assertThat(namesIn(card(bins, "'max_variables': 2"))).containsExactly("debt", "arrears");
    assertThat(namesIn(card(bins, "'max_variables': 2, 'keep': ['noise']")))
        .containsExactly("debt", "noise");
    assertFails(
            "SELECT bin_scorecard(model, 'book', 'bad', %s) FROM %s"
                .formatted(optionsOf("'max_variables': 1, 'keep': ['debt', 'noise']"), bins.name()))
        .hasMessageContainingAll("keep", "max_variables");
  }

  @Test
  default void jointPointsFitEachStepUnderTheTrend() {
    StoredModel bins = plainBins("'debt', 'echo', 'arrears'");
    StoredModel joint = card(bins, "'points': 'joint'");

    assertThat(likelihoodOf(joint))
        .isGreaterThan(likelihoodOf(card(bins, "'constrain_signs': true")));
    assertThat(joint.loaded().variables())
        .allSatisfy(
            variable ->
                assertThat(
                        variable.bins().stream()
                            .filter(bin -> bin.count() > 0)
                            .sorted(Comparator.comparingDouble(Bin::woe))
                            .map(Bin::points))
                    .isSorted());
  }

  private static double likelihoodOf(StoredModel card) {
    return JsonParser.parseString(card.json())
        .getAsJsonObject()
        .getAsJsonObject("scorecard")
        .get("log_likelihood")
        .getAsDouble();
  }
}
