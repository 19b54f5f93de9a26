package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Continuous and multiclass targets, stable bins and outliers. */
public interface TargetSuite extends EngineTest {
  String CONTINUOUS = "\"target_type\": \"continuous\"";
  String MULTICLASS = "\"target_type\": \"multiclass\"";

  /** An amount near a billion that rises with x, and a grade that follows x. */
  private Data claims() {
    return Data.generate(
            1500,
            5,
            (id, random) -> {
              double x = random.nextInt(100_000) / 1000.0;
              double y = 1e9 + x / 50 + random.nextGaussian();
              int grade = (int) Math.max(0, Math.min(2, x / 33 + random.nextGaussian()));
              return Data.cells(
                  id,
                  id % 15 == 0 ? null : id % 15 == 1 ? Double.valueOf(-1) : (Double) x,
                  "k" + (int) (x / 10),
                  id % 100 == 7 ? null : y,
                  List.of("A", "it's", "C").get(grade),
                  5 * grade,
                  1 + id % 3);
            })
        .into(db(), "claims", "id INT, x DOUBLE, c TEXT, y DOUBLE, grade TEXT, code INT, w INT");
  }

  private StoredModel table(String target, String options) {
    return db().fit(
            "bin_fit_table('claims', '%s', '{\"columns\": [\"x\", \"c\"], \"special_codes\": [-1], %s}')"
                .formatted(target, options),
            "");
  }

  @Test
  default void meansAreThoseOfTheRowsThoughTheyDwarfTheirSpread() {
    claims();
    StoredModel fitted = table("y", CONTINUOUS + ", \"weight\": \"w\", \"cells\": 16");
    for (String column : List.of("x", "c")) {
      StoredModel model = fitted.variable(column);
      List<Row> rows =
          db().query(
                  "SELECT bin_index(model, %1$s) AS i, bin_mean(model, %1$s) AS m, y, w FROM claims, %2$s WHERE y IS NOT NULL"
                      .formatted(column, model.name()));
      List<Row> bins = db().query("SELECT * FROM bin_means(" + model.sql() + ") WHERE n > 0");

      assertThat(bins).hasSizeGreaterThan(3);
      for (Row bin : bins) {
        List<Row> own =
            rows.stream().filter(row -> row.integer("i").equals(bin.integer("bin"))).toList();
        double n = own.stream().mapToDouble(row -> row.number("w")).sum();
        double mean =
            own.stream().mapToDouble(row -> row.number("w") * (row.number("y") - 1e9)).sum() / n;
        double variance =
            own.stream()
                    .mapToDouble(row -> row.number("w") * Math.pow(row.number("y") - 1e9 - mean, 2))
                    .sum()
                / n;
        assertThat(bin.number("n")).isEqualTo(n);
        assertThat(bin.number("mean"))
            .isCloseTo(1e9 + mean, within(Math.ulp(1e9)))
            .isEqualTo(own.get(0).number("m"));
        assertThat(bin.number("stddev")).isCloseTo(Math.sqrt(variance), within(1e-12));
        assertThat(bin.number("max"))
            .isEqualTo(own.stream().mapToDouble(row -> row.number("y")).max().orElseThrow());
      }
      assertThat(model.stats().get("r2")).isBetween(0.15, 0.35);
      assertThat(model.table())
          .allMatch(row -> row.number("woe") == null && row.number("events") == null);
    }
  }

  @Test
  default void shardsMergeToTheSketchOfAllRows() {
    claims();
    for (String call :
        List.of(
            "bin_sketch(x, y, w, '{\"cells\": 16, " + CONTINUOUS + "}')",
            "bin_sketch(c, grade, '{" + MULTICLASS + "}')",
            "bin_sketch(x, code, '{\"cells\": 16, " + MULTICLASS + "}')")) {
      assertThat(
              db().row(
                      "SELECT bin_merge(s) AS s FROM (SELECT "
                          + call
                          + " AS s FROM claims GROUP BY MOD(id, 7)) shards")
                  .bytes("s"))
          .isEqualTo(db().row("SELECT " + call + " AS s FROM claims").bytes("s"));
    }
  }

  @Test
  default void classRatesAreThoseOfTheRowsInFunctionsAndViews() {
    claims();
    StoredModel model =
        table("grade", MULTICLASS + ", \"monotonic_trend\": [\"descending\", \"ascending\", null]")
            .variable("x");
    String view =
        db().row(
                "SELECT bin_view_sql(model, 'claims', '{\"outputs\": [\"index\", \"class_rate\", \"class_woe\"]}') AS q FROM "
                    + model.name())
            .text("q");
    String odd = db().literal("it's");
    List<Row> rows =
        db().query(
                "SELECT v.*, bin_class_rate(model, x, 'A') AS a, bin_class_woe(model, x, "
                    + odd
                    + ") AS b, bin_class_rate(model, x, grade) AS own FROM ("
                    + view
                    + ") v, "
                    + model.name());
    List<Row> classes = db().query("SELECT * FROM bin_classes(" + model.sql() + ")");

    assertThat(classes.stream().limit(3).map(row -> row.text("class")))
        .containsExactly("A", "C", "it's");
    assertThat(
            classes.stream()
                .filter(row -> row.text("class").equals("A") && row.integer("bin") > 0)
                .map(row -> -row.number("rate"))
                .toList())
        .hasSizeGreaterThan(3)
        .isSorted();
    for (Row cell : classes) {
      List<Row> inBin =
          rows.stream().filter(row -> row.integer("x_index").equals(cell.integer("bin"))).toList();
      List<Row> own =
          inBin.stream().filter(row -> row.text("grade").equals(cell.text("class"))).toList();
      assertThat(cell.number("n")).isEqualTo(own.size());
      assertThat(own).allMatch(row -> row.number("own") == (double) own.size() / inBin.size());
    }
    assertThat(rows)
        .allMatch(
            row ->
                row.number("a").equals(row.number("x_class_rate_a"))
                    && row.number("b").equals(row.number("x_class_woe_it's")));
  }

  @Test
  default void numberedClassesSortAndMatchByValue() {
    claims();
    StoredModel model = db().fit("bin_optimal(x, code, '{" + MULTICLASS + "}')", "FROM claims");
    assertThat(Model.fromJson(model.json()).variable().classes()).containsExactly("0", "5", "10");
    Row rates =
        db().row(
                "SELECT bin_class_rate(model, 99, 10) AS a, bin_class_rate(model, 99, '10.0') AS b FROM "
                    + model.name());
    assertThat(rates.number("a")).isEqualTo(rates.number("b")).isGreaterThan(0.5);
    assertFails("SELECT bin_class_rate(model, 1, 7) FROM " + model.name())
        .hasMessageContaining("no class \"7\"");
  }

  @Test
  default void otherTargetsAreEditedRecountedAndCompared() {
    claims();
    for (List<String> target :
        List.of(
            List.of("y", CONTINUOUS, "bin_means"), List.of("grade", MULTICLASS, "bin_classes"))) {
      StoredModel fitted =
          table(target.get(0), target.get(1) + ", \"missing_bin\": \"nearest\"").variable("x");
      StoredModel merged =
          db().fit("bin_edit(model, '[{\"merge\": [1, 2]}]')", "FROM " + fitted.name());
      db().store("settled", "SELECT * FROM claims WHERE " + target.get(0) + " IS NOT NULL");
      StoredModel counted =
          db().fit("bin_recount(" + merged.sql() + ", 'settled', '" + target.get(0) + "')", "");
      String figure =
          "SELECT "
              + (target.get(0).equals("y") ? "stddev" : "woe")
              + " AS f FROM "
              + target.get(2);
      List<Row> atOnce = db().query(figure + "(" + merged.sql() + ")");
      List<Row> byScan = db().query(figure + "(" + counted.sql() + ")");

      assertThat(counted.table()).isEqualTo(merged.table()).hasSize(fitted.table().size() - 1);
      IntStream.range(0, atOnce.size())
          .forEach(
              i ->
                  assertThat(atOnce.get(i).number("f"))
                      .isCloseTo(byScan.get(i).number("f"), within(1e-6)));
      assertThat(
              db().row("SELECT bin_psi(" + merged.sql() + ", " + counted.sql() + ") AS psi")
                  .number("psi"))
          .isZero();
    }
  }

  @Test
  default void whatHasNoMeaningForATargetIsRefusedByName() {
    claims();
    assertFails("SELECT bin_optimal(x, y) FROM claims").hasMessageContaining("target_type");
    assertFails("SELECT bin_optimal(x, y, '{\"target_type\": \"multiclass\"}') FROM claims")
        .hasMessageContaining("more than 100 classes");
    assertFails("SELECT bin_optimal(x, grade, '{" + CONTINUOUS + "}') FROM claims")
        .hasMessageContaining("must be a number");
    assertFails(
            "SELECT bin_optimal(x, y, '{" + CONTINUOUS + ", \"min_bin_n_event\": 3}') FROM claims")
        .hasMessageContaining("\"min_bin_n_event\" does not apply to a continuous");
    assertFails(
            "SELECT bin_optimal(x, grade, '{"
                + MULTICLASS
                + ", \"monotonic_trend\": [\"peak\"]}') FROM claims")
        .hasMessageContaining("one for each");
    assertFails("SELECT bin_woe(bin_optimal(x, y, '{" + CONTINUOUS + "}'), 1) FROM claims")
        .hasMessageContaining("use mean");
    assertFails("SELECT bin_build('claims', 'y', '{" + CONTINUOUS + "}')")
        .hasMessageContaining("needs a binary target");
    assertFails("SELECT bin_gini(bin_sketch(x, y, '{" + CONTINUOUS + "}')) FROM claims")
        .hasMessageContaining("need a binary target");
  }

  @Test
  default void stableBinsGiveUpASplitThatOnePeriodContradicts() {
    Data data = Data.of();
    int[][] events = {{10, 20, 60, 80}, {10, 40, 30, 80}};
    for (int period = 0; period < events.length; period++) {
      for (int x = 0; x < 4; x++) {
        data.times(events[period][x], "q" + period, x, 1)
            .times(100 - events[period][x], "q" + period, x, 0);
      }
    }
    data.times(5, "q0", null, 1)
        .times(50, "q1", null, 0)
        .into(db(), "t", "quarter TEXT, x INT, y INT");
    StoredModel stable =
        db().fit(
                "bin_fit_table('t', 'y', '{\"stable_by\": \"quarter\", \"missing_bin\": \"nearest\", \"monotonic_trend\": \"ascending\"}')",
                "");

    assertThat(db().fit("bin_optimal(x, y)", "FROM t").intervals("n")).hasSize(4);
    assertThat(stable.summary().text("trend")).isEqualTo("ascending");
    assertThat(stable.splits()).containsExactly(2.0, 3.0);
    assertThat(stable.intervals("n")).containsExactly(455.0, 200.0, 200.0);
    assertThat(stable.json()).contains("q1");
  }

  @Test
  default void stableBinsKeepFixedSplitsAndGroups() {
    Data data = Data.of();
    int[][] events = {{10, 20, 60, 80}, {10, 40, 30, 80}};
    for (int period = 0; period < events.length; period++) {
      for (int x = 0; x < 4; x++) {
        data.times(events[period][x], period, x, "c" + x, 1)
            .times(100 - events[period][x], period, x, "c" + x, 0);
      }
    }
    data.into(db(), "t", "quarter INT, x INT, c TEXT, y INT");
    String fit =
        "bin_fit_table('t', 'y', '{\"stable_by\": \"quarter\", \"monotonic_trend\": \"ascending\", %s}')";

    assertThat(
            db().fit(
                    fit.formatted(
                        "\"columns\": [\"x\"], \"user_splits\": [0.54, 1.54, 2.54], \"split_digits\": 1, \"user_splits_fixed\": [true, false, false]"),
                    "")
                .splits())
        .containsExactly(0.5, 2.5);

    assertThat(
            db()
                .fit(
                    fit.formatted(
                        "\"columns\": [\"c\"], \"user_splits\": [[\"c0\"], [\"c1\"], [\"c2\"], [\"c3\"]], \"user_splits_fixed\": [false, true, false, false]"),
                    "")
                .table()
                .stream()
                .limit(3)
                .map(bin -> bin.text("label")))
        .containsExactly("{c0, c1}", "{c2}", "{c3}");
  }

  @Test
  default void outliersAreLeftOutAlikeInOnePassAndInATable() {
    Data.generate(
            400,
            1,
            (id, random) ->
                Data.cells(
                    id < 6 ? 1000 + id : id % 50,
                    id % 40 == 10 ? 500.0 : id % 50 + random.nextDouble()))
        .into(db(), "t", "x INT, y DOUBLE");
    for (String detector : List.of("range", "zscore")) {
      String options = "'{" + CONTINUOUS + ", \"outlier_detector\": \"" + detector + "\"}'";
      StoredModel onePass = db().fit("bin_optimal(x, y, " + options + ")", "FROM t");
      assertThat(onePass.stats()).containsEntry("outliers", 6.0).containsEntry("max", 49.0);
      assertThat(db().fit("bin_fit_table('t', 'y', " + options + ")", "").intervals("n"))
          .isEqualTo(onePass.intervals("n"));
    }
    StoredModel ofTarget =
        db().fit(
                "bin_fit_table('t', 'y', '{"
                    + CONTINUOUS
                    + ", \"outlier_detector\": \"yquantile\"}')",
                "");
    assertThat(
            db().row("SELECT MAX(max) AS top FROM bin_means(" + ofTarget.sql() + ")").number("top"))
        .isLessThan(50);
    assertThat(ofTarget.stats().get("outliers")).isBetween(10.0, 16.0);
  }

  @Test
  default void mdlpSplitsAtAStepAndNotInNoise() {
    Data.generate(
            2000,
            2,
            (id, random) ->
                Data.cells(
                    id % 100, random.nextInt(100), Data.outcome(id % 100 < 30 ? -2 : 0, random)))
        .into(db(), "t", "x INT, noise INT, y INT");
    StoredModel model =
        db().fit("bin_fit_table('t', 'y', '{\"prebinning_method\": \"mdlp\"}')", "");
    assertThat(model.splits()).containsExactly(30.0);
  }
}
