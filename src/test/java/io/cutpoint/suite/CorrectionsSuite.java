package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Results that release 0.1.0 had wrong. */
public interface CorrectionsSuite extends EngineTest {
  @Test
  default void aFlagOfMostlyOnesHasTwoQuantileBinsAndShowsItsDrift() {
    Data.of().times(5, 0).times(95, 1).into(db(), "mended", "x INT");

    for (String method : List.of("quantile", "pseudo_quantile")) {
      StoredModel model =
          db().fit(
                  "bin_fit(bin_sketch(x), "
                      + optionsOf("'bins': 10, 'method': '" + method + "'")
                      + ")",
                  "FROM mended");
      String flipped =
          "SELECT bin_psi(%s, bin_count(%<s, 1 - x)) AS psi FROM mended".formatted(model.sql());

      assertThat(model.intervals("n")).as(method).containsExactly(5.0, 95.0);
      assertThat(db().row(flipped).number("psi")).isCloseTo(1.8 * Math.log(19), within(1e-9));
    }
  }

  @Test
  default void cutsAreTheDecimalsThatTheyStandFor() {
    Map<String, Function<BigDecimal, Object>> types =
        Map.of(
            "DOUBLE",
            BigDecimal::doubleValue,
            "REAL",
            BigDecimal::floatValue,
            "DECIMAL(3,1)",
            value -> value);
    types.forEach(
        (type, cast) -> {
          Data.generate(11, 1, (i, random) -> cells(cast.apply(BigDecimal.valueOf(i - 5, 1))))
              .into(db(), "mended", "x " + type);
          for (String fit :
              List.of(
                  "bin_bucket(x, 10)",
                  "bin_fit(bin_sketch(x), "
                      + optionsOf(
                          "'method': 'fixed', 'user_splits': [-0.4, -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4]")
                      + ")")) {
            assertThat(db().fit(fit, "FROM mended").table())
                .as("%s of %s", fit, type)
                .extracting(row -> row.text("label") + " " + row.integer("n"))
                .containsExactly(
                    "(-inf, -0.4) 1",
                    "[-0.4, -0.3) 1",
                    "[-0.3, -0.2) 1",
                    "[-0.2, -0.1) 1",
                    "[-0.1, 0) 1",
                    "[0, 0.1) 1",
                    "[0.1, 0.2) 1",
                    "[0.2, 0.3) 1",
                    "[0.3, 0.4) 1",
                    "[0.4, inf) 2");
          }
        });
  }

  private StoredModel risingBins(String options) {
    Data.of()
        .outcomes(1, 10, 90)
        .outcomes(2, 30, 70)
        .outcomes(3, 60, 40)
        .into(db(), "mended", "x INT, y INT");
    return db().fit("bin_optimal(x, y, " + optionsOf(options) + ")", "FROM mended");
  }

  @Test
  default void classWeightsAreNoDrift() {
    for (String weights : List.of("'balanced'", "{'0': 1, '1': 7}")) {
      String model = risingBins("'class_weight': " + weights).sql();

      assertThat(
              db().row(
                      "SELECT bin_psi(%s, bin_count(%<s, x, y)) AS psi FROM mended"
                          .formatted(model))
                  .number("psi"))
          .isZero();
    }
  }

  @Test
  default void aRecountKeepsATrendAndStatusOnlyWhileTheyAreTrue() {
    String bins = risingBins("").sql();
    Row same = db().fit("bin_count(" + bins + ", x, y)", "FROM mended").summary();
    Row inverted = db().fit("bin_count(" + bins + ", x, 1 - y)", "FROM mended").summary();

    assertThat(List.of(same, inverted))
        .extracting(row -> row.text("status"), row -> row.text("trend"))
        .containsExactly(tuple("optimal", "ascending"), tuple("ok", "none"));
    assertThat(inverted.text("message")).contains("do not follow the trend of the fit, ascending");
  }

  @Test
  default void reasonsAreNotMeasuredAgainstATinyBin() {
    Data.generate(
            2000,
            1,
            (i, random) ->
                cells(
                    i >= 1994 ? null : i % 2 == 0 ? "north" : "south",
                    i / 2 % 2,
                    i < 1994 && i / 4 % 50 < 9 + 2 * (i % 2) + 10 * (i / 2 % 2) ? 1 : 0))
        .into(db(), "mended", "region TEXT, debt INT, y INT");
    StoredModel bins = db().fit("bin_fit_table('mended', 'y')", "");
    StoredModel card = db().fit("bin_scorecard(model, 'mended', 'y')", "FROM " + bins.name());
    String view =
        db().row("SELECT bin_view_sql(model, 'mended') AS q FROM " + card.name()).text("q");

    assertThat(
            db().query(
                    "SELECT DISTINCT region, debt, lower(reason_1) AS reason FROM ("
                        + view
                        + ") v WHERE region IS NOT NULL"))
        .extracting(
            row -> row.text("region"), row -> row.integer("debt"), row -> row.text("reason"))
        .containsExactlyInAnyOrder(
            tuple("north", 0, null),
            tuple("north", 1, "debt"),
            tuple("south", 0, "region"),
            tuple("south", 1, "debt"));
  }
}
