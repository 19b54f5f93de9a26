package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Bin;
import io.cutpoint.Binning;
import io.cutpoint.Model;
import io.cutpoint.testing.Applicants;
import io.cutpoint.testing.HandBins;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** {@code bin_edit}, and the options that place values as an edit would. */
public interface EditSuite extends EngineTest {
  @Test
  default void afterRandomEditsTheTableCountsTheRowsAndAllScorersAgree() {
    for (int seed = 0; seed < 4; seed++) {
      HandBins hand = new HandBins(seed % 2 == 0, seed);
      hand.rows().into(db(), "t", hand.columns());
      StoredModel fitted = db().fit("bin_optimal(x, y, '" + hand.options() + "')", "FROM t");
      StoredModel edited = edit(fitted, hand.edit(12));
      StoredModel counted = db().fit("bin_count(model, x, y)", "FROM t, " + edited.name());

      Map<Integer, Integer> indexes = scoredAlike(counted);
      assertThat(counted.table()).hasSameSizeAs(hand.bins());
      for (Set<Integer> bin : hand.bins()) {
        if (!bin.isEmpty()) {
          Row row = counted.bin(indexes.get(bin.iterator().next()));
          assertThat(bin).allMatch(v -> indexes.get(v).equals(row.integer("bin")));
          assertThat(row.number("events")).isEqualTo(bin.stream().mapToInt(HandBins::events).sum());
          assertThat(row.number("non_events"))
              .isEqualTo(bin.stream().mapToInt(HandBins::nonEvents).sum());
        }
      }
      assertThat(counted.json()).contains("description");
    }
  }

  @Test
  default void aMergeHasExactCountsAtOnceAndKeepsItsNote() {
    StoredModel fitted = graded("\"method\": \"fixed\", \"user_splits\": [2, 3]");
    StoredModel merged =
        edit(fitted, "[{\"merge\": [2, 3]}, {\"merge\": [0, 1], \"note\": \"it's <few>\"}]");

    assertThat(merged.table().stream().map(row -> row.text("label")))
        .containsExactly("(-inf, 2) + Missing", "[2, inf)", "Special");
    assertThat(merged.intervals("events")).containsExactly(10.0 + 28, 30.0 + 60);
    assertThat(merged.bin(1).number("woe"))
        .isCloseTo(Math.log((90.0 + 72) / 317 / (38.0 / 183)), within(1e-12));
    assertThat(merged.summary().get("exact_counts")).isEqualTo(true);
    assertThat(scoredAlike(merged)).containsEntry(0, 1).containsEntry(3, 2);
    assertThat(merged.variable("x").json()).contains("it's <few>");
    StoredModel recounted = db().fit("bin_recount(" + merged.sql() + ", 't', 'y')", "");
    assertThat(recounted.table()).isEqualTo(merged.table());
    assertThat(recounted.stats()).containsEntry("missing", 100.0);
  }

  @Test
  default void aSplitRefusesToScoreUntilItIsCounted() {
    StoredModel split =
        edit(graded("\"method\": \"fixed\", \"user_splits\": [2]"), "[{\"split\": 3}]");

    assertThat(split.intervals("n")).containsExactly(null, null, null);
    assertThat(split.summary().text("message")).contains("bin_count");
    for (String call :
        List.of(
            "bin_woe(model, 1)",
            "bin_index(model, 1)",
            "bin_sql(model, 'x', 'woe')",
            "bin_view_sql(model, 't')",
            "bin_psi(model, model)")) {
      assertFails("SELECT " + call + " FROM " + split.name()).hasMessageContaining("were edited");
    }
    assertFails("SELECT bin_scorecard(" + split.sql() + ", 't', 'y')")
        .hasMessageContaining("were edited");
    assertThat(db().fit("bin_recount(" + split.sql() + ", 't', 'y')", "").intervals("events"))
        .containsExactly(10.0, 30.0, 60.0);
  }

  @Test
  default void editedBinsMakePointsStaleUntilTheScorecardIsFittedAsBefore() {
    Applicants.generate(1500).into(db(), "applicants", Applicants.COLUMNS);
    StoredModel card =
        db().fit(
                "bin_scorecard(bin_fit_table('applicants', 'bad', '"
                    + Applicants.FIXED_BINS
                    + "'), 'applicants', 'bad', '{\"pdo\": 40}')",
                "");
    String edits =
        "[{\"variable\": \"income\", \"merge\": [0, 2]}, {\"variable\": \"housing\", \"drop\": true}]";
    StoredModel stale = edit(card, edits);

    for (String call :
        List.of("bin_points(bin_variable(model, 'age'), 1)", "bin_view_sql(model, 'applicants')")) {
      assertFails("SELECT " + call + " FROM " + stale.name()).hasMessageContaining("stale");
    }
    StoredModel refitted = db().fit("bin_scorecard(" + stale.sql() + ", 'applicants', 'bad')", "");
    StoredModel direct =
        db().fit("bin_scorecard(" + stale.sql() + ", 'applicants', 'bad', '{\"pdo\": 40}')", "");
    assertThat(refitted.table())
        .isEqualTo(direct.table())
        .allMatch(row -> row.number("points") != null);
    assertThat(refitted.summaries()).hasSize(2);
    assertThat(
            db().row(
                    "SELECT reason FROM bin_diagnostics("
                        + refitted.sql()
                        + ") WHERE NOT in_scorecard")
                .text("reason"))
        .contains("by hand");
  }

  @Test
  default void aBadEditNamesItsPlace() {
    StoredModel fitted = graded("\"method\": \"fixed\", \"user_splits\": [2, 3]");
    assertFails(
            "SELECT bin_edit(model, '[{\"merge\": [1, 2]}, {\"merge\": [2, 3]}]') FROM "
                + fitted.name())
        .hasMessageContaining("edit 2: there is no bin 3");
  }

  @Test
  default void missingAndSpecialValuesGoWhereTheOptionsSay() {
    StoredModel nearest = graded("\"missing_bin\": \"nearest\", \"special_bin\": \"nearest\"");
    assertThat(scoredAlike(nearest)).containsEntry(0, 2).containsEntry(-1, 3);
    assertThat(nearest.intervals("n")).containsExactly(100.0, 200.0, 200.0);

    StoredModel riskiest = graded("\"missing_bin\": \"riskiest\", \"special_bin\": \"neutral\"");
    assertThat(scoredAlike(riskiest)).containsEntry(0, 3).containsEntry(-1, -1);
    assertThat(riskiest.bin(-1).number("woe")).isZero();
    assertThat(riskiest.bin(-1).number("events")).isEqualTo(55);
  }

  @Test
  default void orderedCategoriesJoinOnlyTheirNeighbours() {
    Data.of()
        .outcomes("A", 5, 95)
        .outcomes("B", 30, 70)
        .outcomes("C", 6, 94)
        .outcomes("D", 40, 60)
        .outcomes("Z", 1, 1)
        .into(db(), "t", "x TEXT, y INT");
    StoredModel model =
        db().fit(
                "bin_optimal(x, y, '{\"category_order\": [\"A\", \"B\", \"C\", \"D\", \"E\"], \"monotonic_trend\": \"ascending\"}')",
                "FROM t");

    assertThat(model.bins("categories").stream().map(row -> row.text("label")))
        .containsExactly("{A}", "{B, C}", "{D, E}");
    assertThat(model.summary().text("message")).contains("leaves out \"Z\"", "no row has \"E\"");
  }

  @Test
  default void severalValuesCanBeTheEvent() {
    Data data =
        Data.generate(
            600,
            3,
            (id, random) -> {
              int state = Math.min(3, random.nextInt(3) + id % 2 * random.nextInt(3));
              return Data.cells(
                  id % 2,
                  state,
                  List.of("paid", "open", "late", "lost").get(state),
                  state >= 2 ? 1 : 0);
            });
    data.into(db(), "t", "x INT, code INT, state TEXT, y INT");
    StoredModel plain =
        db().fit("bin_scorecard(bin_fit_table('t', 'y', '{\"columns\": [\"x\"]}'), 't', 'y')", "");

    for (List<String> target :
        List.of(List.of("state", "[\"lost\", \"late\"]"), List.of("code", "[2, 3]"))) {
      String bins =
          "bin_fit_table('t', '%s', '{\"columns\": [\"x\"], \"event\": %s}')"
              .formatted(target.get(0), target.get(1));
      assertThat(db().fit("bin_scorecard(" + bins + ", 't', '" + target.get(0) + "')", "").table())
          .isEqualTo(plain.table());
      StoredModel sketched =
          db().fit(
                  "bin_fit(bin_sketch(x, %s, '{\"event\": %s}'))"
                      .formatted(target.get(0), target.get(1)),
                  "FROM t");
      assertThat(
              db().fit("bin_count(model, x, " + target.get(0) + ")", "FROM t, " + sketched.name())
                  .intervals("events"))
          .isEqualTo(plain.intervals("events"));
    }
  }

  /** Fits 100 rows each of the values 1 to 3, of the special code -1 and of NULL, whose v is 0. */
  private StoredModel graded(String options) {
    Data data = Data.of();
    Map.of(1, 10, 2, 30, 3, 60, -1, 55, 0, 28)
        .forEach(
            (v, events) ->
                data.times(events, v, v == 0 ? null : v, 1)
                    .times(100 - events, v, v == 0 ? null : v, 0));
    data.into(db(), "t", "v INT, x INT, y INT");
    return db().fit("bin_optimal(x, y, '{\"special_codes\": [-1], " + options + "}')", "FROM t");
  }

  private StoredModel edit(StoredModel model, String edits) {
    return db().fit("bin_edit(model, " + db().literal(edits) + ")", "FROM " + model.name());
  }

  /** The bin of each v in table t, on which the functions, generated SQL and Java must agree. */
  private Map<Integer, Integer> scoredAlike(StoredModel model) {
    Binning java = Model.fromJson(model.json()).variable();
    Row sql =
        db().row(
                "SELECT bin_sql(model, 'x', 'index') AS i, bin_sql(model, 'x', 'woe') AS w FROM "
                    + model.name());
    Map<Integer, Integer> indexes = new HashMap<>();
    for (Row row :
        db().query(
                "SELECT v, x, bin_index(model, x) AS i, bin_woe(model, x) AS w, %s AS case_i, %s AS case_w FROM (SELECT DISTINCT v, x FROM t) d, %s"
                    .formatted(sql.text("i"), sql.text("w"), model.name()))) {
      Bin bin = java.binOf(row.get("x"));
      assertThat(row.integer("i")).isEqualTo(row.integer("case_i")).isEqualTo(bin.index());
      assertThat(row.number("w"))
          .isEqualTo(row.number("case_w"))
          .isEqualTo(bin.woe())
          .isEqualTo(model.bin(bin.index()).number("woe"));
      indexes.put(row.integer("v"), bin.index());
    }
    return indexes;
  }
}
