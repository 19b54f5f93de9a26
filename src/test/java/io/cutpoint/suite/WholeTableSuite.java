package io.cutpoint.suite;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code bin_fit_table}. */
public interface WholeTableSuite extends EngineTest {
  @Test
  default void anOptionThatNoColumnsMethodUsesGetsAWarning() {
    Data.generate(200, 1, (i, random) -> Data.cells(i, i % 7, i % 3 == 0 ? 1 : 0))
        .into(db(), "ignoring", "a INT, b INT, y INT");

    assertThat(
            db().fit("bin_fit_table('ignoring', NULL, '{\"max_n_bins\": 4}')", "")
                .summary("a")
                .text("message"))
        .isEqualTo("option max_n_bins has no effect on method quantile; use bins");
    String mixed =
        "{\"max_n_bins\": 4, \"per_column\": {\"a\": {\"method\": \"bucket\", \"gamma\": 1}}}";
    assertThat(
            db().fit("bin_fit_table('ignoring', 'y', '" + mixed + "')", "")
                .summary("a")
                .text("message"))
        .contains("option gamma has no effect on method bucket")
        .doesNotContain("max_n_bins");
  }

  /** With a fit for each row, this would take many minutes. */
  @Test
  default void aFitInACteScoresAsAStoredOneDoes() {
    Data.generate(5000, 1, (i, random) -> Data.cells(i, Data.outcome(i / 2000.0 - 1, random)))
        .into(db(), "many", "x INT, y INT");
    db().store("many_sketch", "SELECT bin_sketch(x, y) AS s FROM many");
    String total = "SELECT sum(bin_index(model, x)) AS total FROM many, ";
    int expected =
        db().row(total + db().fit("bin_fit(s)", "FROM many_sketch").name()).integer("total");

    for (String fit :
        List.of("bin_fit_table('many', 'y') AS model", "bin_fit(s) AS model FROM many_sketch")) {
      assertThat(db().row("WITH m AS (SELECT " + fit + ") " + total + "m").integer("total"))
          .isEqualTo(expected);
    }
  }

  @Test
  default void everyColumnIsFittedOrSkippedWithAReason() {
    createAccounts();
    StoredModel model = db().fit("bin_fit_table('accounts', 'bad')", "");

    assertThat(model.summaries())
        .extracting(
            row ->
                row.text("variable").toLowerCase(Locale.ROOT)
                    + " "
                    + row.text("status").equals("failed"))
        .containsExactly(
            "account_id true",
            "reference true",
            "balance false",
            "rate false",
            "opened false",
            "region false",
            "active false",
            "photo true",
            "w false");
    assertThat(model.summary("account_id").text("message")).contains("identifier");
    assertThat(model.summary("reference").text("message")).contains("identifier");
    assertThat(model.summary("photo").text("message")).contains("unsupported");
    for (String column : List.of("balance", "rate", "opened", "region", "active")) {
      StoredModel alone = db().fit("bin_optimal(" + column + ", bad)", "FROM accounts");
      assertThat(withoutNames(model.variable(column))).as(column).isEqualTo(withoutNames(alone));
    }
    assertFails("SELECT bin_woe(model, 1) FROM " + model.name())
        .hasMessageContaining("bin_variable");
    assertFails("SELECT bin_variable(model, 'balanse') FROM " + model.name())
        .hasMessageContaining("did you mean");
  }

  @Test
  default void optionsChooseWeighAndOverrideColumns() {
    createAccounts();
    db().execute("DROP VIEW IF EXISTS open_accounts");
    db().execute("CREATE VIEW open_accounts AS SELECT * FROM accounts WHERE active");
    String options =
        """
        {"columns": ["account_id", "balance", "rate", "region", "opened"], "exclude": ["opened"],
         "weight": "w", "max_n_bins": 2, "special_codes": [-1, "r0"],
         "per_column": {"balance": {"method": "bucket", "bins": 3}, "rate": {"min_n_bins": 2, "min_bin_size": 0.6}}}
        """;
    StoredModel model =
        db().fit("bin_fit_table('open_accounts', 'bad', " + db().literal(options) + ")", "");
    double weight = db().row("SELECT sum(w) AS w FROM open_accounts").number("w");
    db().execute("DROP VIEW open_accounts");

    assertThat(model.summaries())
        .extracting(
            row -> row.text("method") + " " + row.text("status") + " " + row.integer("bins"))
        .containsExactly(
            "optimal optimal 2", "bucket ok 3", "optimal failed 0", "optimal optimal 2");
    assertThat(model.variable("balance").table().stream().mapToDouble(row -> row.number("n")).sum())
        .isEqualTo(weight);
    assertThat(model.variable("region").bin(-1).number("n")).isPositive();
  }

  @Test
  default void mistakesInTheCallAreErrors() {
    createAccounts();

    assertFails("SELECT bin_fit_table('acounts', 'bad')").hasMessageContaining("acounts");
    assertFails("SELECT bin_fit_table('accounts; DROP TABLE accounts', 'bad')");
    assertFails("SELECT bin_fit_table('accounts', 'badd')").hasMessageContaining("did you mean");
    assertFails("SELECT bin_fit_table('accounts', 'bad', '{\"exclude\": [\"nope\"]}')")
        .hasMessageContaining("nope");
    assertFails(
            "SELECT bin_fit_table('accounts', 'bad', '{\"min_n_bins\": 30, \"on_failure\": \"error\"}')")
        .hasMessageContaining("min_n_bins");
    assertThat(db().row("SELECT count(*) AS n FROM accounts").integer("n")).isEqualTo(500);
  }

  @Test
  default void anEmptyTableFailsEachColumn() {
    Data.of().into(db(), "t", "x DOUBLE, y INT");

    assertThat(db().fit("bin_fit_table('t', 'y')", "").summary().text("message"))
        .contains("no rows");
  }

  @Test
  default void quantilesAndPercentilesEqualASort() {
    Data data =
        Data.generate(
                3000,
                8,
                (i, random) ->
                    cells(
                        (double) (int) (8 * random.nextGaussian()),
                        Math.tan(Math.PI * random.nextDouble()),
                        i == 5 ? 1e300 : random.nextDouble(),
                        i % 10 == 0
                            ? Math.exp(90 * random.nextGaussian())
                            : 1000 + 1e-7 * random.nextGaussian(),
                        2.5,
                        1 + random.nextInt(900) * Math.ulp(1.0)))
            .into(
                db(),
                "t",
                "tied DOUBLE, tails DOUBLE, outlier DOUBLE, tight DOUBLE, fixed DOUBLE, ulps DOUBLE");
    StoredModel all = db().fit("bin_fit_table('t', NULL, '{\"bins\": 7, \"cells\": 32}')", "");

    List<String> columns = List.of("tied", "tails", "outlier", "tight", "fixed", "ulps");
    for (String column : columns) {
      double[] sorted =
          data.rows().stream()
              .mapToDouble(row -> (double) row[columns.indexOf(column)])
              .sorted()
              .toArray();
      StoredModel model = all.variable(column);
      Map<String, Double> stats = model.stats();
      assertThat(model.splits()).as(column).isEqualTo(Sorted.quantileSplits(sorted, 7));
      assertThat(model.intervals("n")).as(column).isEqualTo(Sorted.counts(sorted, model.splits()));
      assertThat(stats)
          .as(column)
          .containsAllEntriesOf(Sorted.percentiles(sorted))
          .doesNotContainKey("percentile_error");
    }
  }

  private void createAccounts() {
    Data.generate(
            500,
            7,
            (i, random) -> {
              double risk = random.nextGaussian();
              return cells(
                  (long) i,
                  "ref-" + random.nextLong(),
                  i % 10 == 0 ? null : BigDecimal.valueOf(Math.round(50_000 + 9000 * risk), 2),
                  (float) (risk + random.nextGaussian()),
                  LocalDate.of(2024, 6, 1).plusDays(Math.round(30 * risk)),
                  "r" + (int) Math.abs(2 * risk + 2) % 6,
                  risk + random.nextGaussian() > -0.5,
                  new byte[] {1},
                  (short) (1 + i % 3),
                  Data.outcome(risk, random) == 1);
            })
        .into(
            db(),
            "accounts",
            "account_id BIGINT, reference TEXT, balance DECIMAL(12,2), rate REAL, opened DATE, region TEXT,"
                + " active BOOLEAN, photo BYTES, w SMALLINT, bad BOOLEAN");
  }

  private static List<List<Object>> withoutNames(StoredModel model) {
    return model.table().stream().map(row -> row.values().subList(1, row.values().size())).toList();
  }
}
