package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What a fit that is not robust says against its own bins. */
public interface WarningsSuite extends EngineTest {
  private String warningsOf(Data rows, String type, String options) {
    rows.into(db(), "doubted", "x " + type + ", y INT");
    return db().fit("bin_optimal(x, y, " + optionsOf(options) + ")", "FROM doubted")
        .summary()
        .text("message");
  }

  @Test
  default void anIvWithinReachOfChanceIsNamed() {
    Data noise =
        Data.generate(
            2000, 2, (i, random) -> cells(random.nextDouble(), Data.outcome(-2.2, random)));
    Data signal =
        Data.generate(
            2000, 2, (i, random) -> cells(i / 2000.0, Data.outcome(i / 1000.0 - 3, random)));

    assertThat(warningsOf(noise, "DOUBLE", ""))
        .startsWith("chance: ")
        .contains("within reach of noise");
    assertThat(warningsOf(signal, "DOUBLE", "")).isNull();
  }

  @Test
  default void findingsAreRowsWithCodes() {
    Data.generate(2000, 2, (i, random) -> cells(random.nextDouble(), Data.outcome(-2.2, random)))
        .into(db(), "doubted", "x DOUBLE, y INT");
    db().store(
            "doubts",
            "SELECT bin_optimal(x, y, "
                + optionsOf("'name': 'age', 'bins': 4")
                + ") AS model FROM doubted");

    assertThat(db().query("SELECT * FROM bin_findings((SELECT model FROM doubts))"))
        .satisfiesExactly(
            row ->
                assertThat(row.values().subList(0, 4))
                    .containsExactly("chance", "warning", "age", null),
            row ->
                assertThat(row.values())
                    .containsExactly(
                        "ignored_option",
                        "warning",
                        "age",
                        null,
                        "option bins has no effect on method optimal; use max_n_bins"));
  }

  @Test
  default void tooManyCategoriesInflateARealSignal() {
    Data rows =
        Data.generate(
            3000,
            3,
            (i, random) ->
                cells(
                    i % 5 == 0 ? "city" : "p" + random.nextInt(500),
                    Data.outcome(i % 5 == 0 ? -0.6 : -1.5, random)));

    assertThat(warningsOf(rows, "TEXT", ""))
        .startsWith("overfit: ")
        .contains("categories are too many");
  }

  @Test
  default void aCopyOfTheTargetIsALeak() {
    assertThat(warningsOf(Data.of().outcomes("lost", 300, 0).outcomes("paid", 0, 700), "TEXT", ""))
        .contains("leak: it separates the target", "separation: ");
    assertThat(warningsOf(Data.of().outcomes(-1.5, 300, 0).outcomes(2.5, 0, 700), "DOUBLE", ""))
        .contains("leak: it separates the target");
  }

  @Test
  default void signalThatNoBinCanHoldIsNamedWithItsIv() {
    assertThat(warningsOf(Data.of().outcomes(0, 194, 1746).outcomes(1, 48, 12), "INT", ""))
        .contains("3% of the rows have an event rate of 0.8", "min_bin_size", "an IV of 0.69");
    assertThat(warningsOf(Data.of().outcomes("no", 200, 700).outcomes("fraud", 100, 0), "TEXT", ""))
        .contains("separation: 10% of the rows hold no non-events")
        .doesNotContain("leak");
  }

  @Test
  default void aWoeWhoseSignComesFromTheAdjustmentIsNamed() {
    assertThat(
            warningsOf(
                Data.of().outcomes(0, 10, 990).outcomes(1, 40, 960).outcomes(null, 0, 3),
                "INT",
                ""))
        .contains("\"Missing\" has no events, yet a negative WoE");
    assertThat(
            warningsOf(
                Data.of().outcomes(0, 990, 10).outcomes(1, 960, 40).outcomes(-1, 3, 0),
                "INT",
                "'special_codes': [-1]"))
        .contains("has no non-events, yet a positive WoE");
  }

  @Test
  default void aGivenCategoryThatMatchesNoRowIsNamed() {
    Data rows =
        Data.of().outcomes("own", 10, 90).outcomes("mortgage", 20, 80).outcomes("rent", 40, 60);

    for (String method : List.of("fixed", "optimal")) {
      assertThat(
              warningsOf(
                  rows,
                  "TEXT",
                  "'method': '" + method + "', 'user_splits': [['Own', 'mortgage'], ['rent']]"))
          .contains("\"Own\" matches no row", "\"own\"", "fell into Other");
    }
  }

  @Test
  default void aSerialNumberIsBinnedButNamed() {
    Data.generate(
            1000, 1, (i, random) -> cells(7_000_100 + 13 * i, i % 10 < (i < 500 ? 2 : 4) ? 1 : 0))
        .into(db(), "doubted", "loannr INT, y INT");
    Row found = db().fit("bin_fit_table('doubted', 'y')", "").diagnostics().get("loannr");

    assertThat(found.number("iv")).isPositive();
    assertThat(found.text("verdict")).isEqualTo("identifier");
  }
}
