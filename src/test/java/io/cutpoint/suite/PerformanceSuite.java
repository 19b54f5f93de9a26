package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.testing.Ranking;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code bin_performance}, {@code bin_gini} and {@code bin_gains}. */
public interface PerformanceSuite extends EngineTest {
  private Data createProbabilities() {
    return Data.generate(
            1500,
            14,
            (i, random) -> {
              double p = (1 + random.nextInt(60)) / 64.0;
              return cells(p, random.nextDouble() < p ? 1 : 0, 0.1 + random.nextDouble(), i % 3);
            })
        .into(db(), "judged", "p DOUBLE, y INT, w DOUBLE, g INT");
  }

  private Map<String, Double> performance(String sketch, String options) {
    db().store("judged_sketch", "SELECT " + sketch + " AS s FROM judged");
    Map<String, Double> figures = new LinkedHashMap<>();
    db().query(
            "SELECT * FROM bin_performance((SELECT s FROM judged_sketch), %s)"
                .formatted(optionsOf(options)))
        .forEach(row -> figures.put(row.text("statistic"), row.number("amount")));
    return figures;
  }

  @Test
  default void performanceEqualsSortingWithTiesAndWeights() {
    Ranking oracle = Ranking.of(createProbabilities().rows());

    for (Map<String, Double> figures :
        List.of(
            performance("bin_sketch(p, y, w)", ""),
            performance("bin_sketch(1 - p, y, w)", "'high': 'non_event'"))) {
      assertThat(figures.keySet())
          .containsExactly(
              "n",
              "events",
              "auc",
              "gini",
              "ks",
              "auc_std_error",
              "brier",
              "log_loss",
              "mean_predicted",
              "event_rate");
      Map.of(
              "events", oracle.weightOf(1),
              "auc", oracle.auc(),
              "gini", 2 * oracle.auc() - 1,
              "ks", oracle.ks(),
              "brier", oracle.brier(),
              "log_loss", oracle.logLoss())
          .forEach(
              (name, amount) ->
                  assertThat(figures.get(name)).as(name).isCloseTo(amount, within(1e-9)));
    }
  }

  @Test
  default void aScoreThatRanksBackwardsHasANegativeGini() {
    double gini = 2 * Ranking.of(createProbabilities().rows()).auc() - 1;
    Map<String, Double> figures = performance("bin_sketch(600 - 128 * p, y, w)", "");

    assertThat(figures.get("gini")).isNegative().isCloseTo(-gini, within(1e-9));
    assertThat(figures).doesNotContainKeys("brier", "log_loss", "mean_predicted");
  }

  @Test
  default void giniBySegmentIsAGroupBy() {
    List<Object[]> rows = createProbabilities().rows();

    assertThat(db().query("SELECT g, bin_gini(bin_sketch(p, y, w)) AS gini FROM judged GROUP BY g"))
        .hasSize(3)
        .allSatisfy(
            group -> {
              Ranking oracle =
                  Ranking.of(
                      rows.stream().filter(row -> row[3].equals(group.integer("g"))).toList());
              assertThat(group.number("gini")).isCloseTo(2 * oracle.auc() - 1, within(1e-9));
            });
  }

  @Test
  default void rowsWithoutAScoreAreCountedApartAndOneClassHasNoGini() {
    Data.of()
        .outcomes(0.2, 0, 5)
        .outcomes(0.4, 0, 3)
        .outcomes(null, 2, 1)
        .into(db(), "judged", "p DOUBLE, y INT");

    assertThat(performance("bin_sketch(p, y)", ""))
        .containsEntry("n", 8.0)
        .containsEntry("missing", 3.0)
        .containsEntry("gini", null);
    assertThat(db().row("SELECT bin_gini(bin_sketch(p, y)) AS gini FROM judged").get("gini"))
        .isNull();
  }

  private List<Row> gains(String options) {
    return db().query(
            "SELECT * FROM bin_gains((SELECT s FROM judged_sketch), %s) ORDER BY band"
                .formatted(optionsOf(options)));
  }

  @Test
  default void gainsRunFromTheRiskiestBandAndSayWhatACutOffDoes() {
    Data.of()
        .outcomes(500, 12, 8)
        .outcomes(520, 4, 16)
        .outcomes(600, 3, 37)
        .outcomes(700, 1, 19)
        .into(db(), "judged", "points INT, y INT");
    db().store("judged_sketch", "SELECT bin_sketch(points, y) AS s FROM judged");

    assertThat(gains("'high': 'non_event', 'user_splits': [550, 650]"))
        .extracting(
            row ->
                row.columns().stream()
                    .map(row::number)
                    .map(value -> value == null ? null : (Double) (Math.rint(value * 1e4) / 1e4))
                    .toList())
        .containsExactly(
            Arrays.asList(
                1.0, null, 550.0, 40.0, 16.0, 0.4, 510.0, 2.0, 0.4, 0.8, 0.3, 0.6, 0.0667),
            Arrays.asList(
                2.0, 550.0, 650.0, 40.0, 3.0, 0.075, 600.0, 0.375, 0.8, 0.95, 0.7625, 0.2, 0.05),
            Arrays.asList(
                3.0, 650.0, null, 20.0, 1.0, 0.05, 700.0, 0.25, 1.0, 1.0, 1.0, 0.0, null));
    assertThat(gains(""))
        .as("ties stay in one band")
        .extracting(row -> row.number("mean_score"), row -> row.number("n"))
        .containsExactly(
            tuple(700.0, 20.0), tuple(600.0, 40.0), tuple(520.0, 20.0), tuple(500.0, 20.0));
  }

  @Test
  default void gainsHaveBandsOfEqualSize() {
    Data.generate(200, 1, (i, random) -> cells(i, i % 2)).into(db(), "judged", "p INT, y INT");
    db().store("judged_sketch", "SELECT bin_sketch(p, y) AS s FROM judged");

    assertThat(gains("")).extracting(row -> row.number("n")).hasSize(10).containsOnly(20.0);
    assertThat(gains("'bins': 4"))
        .extracting(row -> row.number("lower_bound"))
        .containsExactly(150.0, 100.0, 50.0, null);
  }

  @Test
  default void aSketchThatIsNoScoreIsRefused() {
    Data.of().row(0.5, "a", 1).row(0.2, "b", 0).into(db(), "judged", "p DOUBLE, c TEXT, y INT");

    assertFails("SELECT bin_gini(bin_sketch(p)) FROM judged")
        .hasMessageContaining("bin_sketch(score, y)");
    assertFails("SELECT bin_gini(bin_sketch(c, y)) FROM judged")
        .hasMessageContaining("a score is a number");
    assertFails("SELECT bin_gini(bin_sketch(p, y), '{\"bins\": 4}') FROM judged")
        .hasMessageContaining("give it to bin_gains");
  }
}
