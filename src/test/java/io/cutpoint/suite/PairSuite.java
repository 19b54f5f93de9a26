package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Binning;
import io.cutpoint.Model;
import io.cutpoint.Score;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Rectangles over two columns. */
public interface PairSuite extends EngineTest {
  /** The risk is high where exactly one of x and c is high, so neither tells anything alone. */
  private Data crossed() {
    return Data.generate(
            3000,
            9,
            (id, random) -> {
              int x = random.nextInt(100);
              int c = random.nextInt(4);
              double z = random.nextGaussian();
              double logOdds = (x < 50) == (c < 2) ? -2 + z : z;
              return Data.cells(
                  id,
                  id % 20 == 0 ? null : id % 20 == 1 ? Integer.valueOf(-1) : (Integer) x,
                  id % 33 == 0 ? null : "c" + c,
                  z,
                  Data.outcome(logOdds + x / 100.0 + c / 4.0, random),
                  logOdds + x / 50.0 + c);
            })
        .into(db(), "crossed", "id INT, x INT, c TEXT, z DOUBLE, y INT, amount DOUBLE");
  }

  @Test
  default void rectanglesCountTheRowsThatEveryScorerPutsInThem() {
    crossed();
    StoredModel pair =
        db().fit(
                "bin_fit_pair('crossed', 'x', 'c', 'y', '{\"special_codes\": [-1], \"max_n_bins\": 6}')",
                "");
    List<Row> bins = db().query("SELECT * FROM bin_rectangles(" + pair.sql() + ")");
    String view =
        db().row(
                "SELECT bin_view_sql(model, 'crossed', '{\"outputs\": [\"index\", \"woe\"]}') AS q FROM "
                    + pair.name())
            .text("q");
    List<Row> rows =
        db().query(
                "SELECT v.*, bin_pair_index(model, x, c) AS i, bin_pair_woe(model, x, c) AS w FROM ("
                    + view
                    + ") v, "
                    + pair.name());
    Binning java = Model.fromJson(pair.json()).variable();

    assertThat(bins)
        .extracting(bin -> bin.text("kind"))
        .endsWith("rectangle", "other", "special", "missing")
        .hasSize(9);
    assertThat(pair.summary().number("iv")).isGreaterThan(0.2);
    for (Row bin : bins) {
      List<Row> own =
          rows.stream().filter(row -> row.integer("i").equals(bin.integer("bin"))).toList();
      assertThat(bin.number("n")).isEqualTo(own.size());
      assertThat(bin.number("events"))
          .isEqualTo(own.stream().mapToInt(row -> row.integer("y")).sum());
      for (Row row : own) {
        assertThat(row.number("w"))
            .isEqualTo(bin.number("woe"))
            .isEqualTo(row.number("x_x_c_woe"))
            .isEqualTo(java.binOf(row.get("x"), row.get("c")).woe());
        assertThat(bin.text("kind"))
            .isEqualTo(
                row.get("x") == null || row.get("c") == null
                    ? "missing"
                    : row.integer("x") == -1 ? "special" : "rectangle");
        assertThat(bin.number("lower_1") == null || row.integer("x") >= bin.number("lower_1"))
            .isTrue();
        assertThat(bin.number("upper_1") == null || row.integer("x") < bin.number("upper_1"))
            .isTrue();
      }
    }
    assertThat(
            db().row("SELECT bin_pair_woe(model, 3, 'never seen') AS w FROM " + pair.name())
                .number("w"))
        .isZero();
    assertFails("SELECT bin_woe(model, 3) FROM " + pair.name()).hasMessageContaining("is a pair");
  }

  @Test
  default void aPairEntersAScorecardItsViewAndItsReasons() {
    Data data = crossed();
    StoredModel card =
        db().fit(
                "bin_build('crossed', 'y', '{\"columns\": [\"z\"], \"pairs\": [[\"x\", \"c\"]]}')",
                "");
    String view =
        db().row("SELECT bin_view_sql(model, 'crossed') AS q FROM " + card.name()).text("q");
    List<Row> rows = db().query("SELECT * FROM (" + view + ") v WHERE id < 200 ORDER BY id");
    Model model = Model.fromJson(card.json());

    for (Row row : rows) {
      Object[] cells = data.rows().get(row.integer("id"));
      Map<String, Object> values = new HashMap<>(Map.of("z", cells[3]));
      values.put("x", cells[1]);
      values.put("c", cells[2]);
      Score score = model.score(values);
      assertThat(row.number("score")).isCloseTo(score.points(), within(1e-9));
      assertThat(row.text("reason_1")).isEqualTo(score.reasons().stream().findFirst().orElse(null));
    }
    assertThat(rows).anyMatch(row -> "x_x_c".equalsIgnoreCase(row.text("reason_1")));
    assertThat(
            db().query(
                    "SELECT psi FROM bin_psi_table("
                        + card.sql()
                        + ", bin_recount("
                        + card.sql()
                        + ", 'crossed', 'y'))"))
        .isNotEmpty()
        .allMatch(row -> row.number("psi") == 0);
  }

  @Test
  default void aPairOfAContinuousTargetScoresItsMeans() {
    crossed();
    StoredModel pair =
        db().fit(
                "bin_fit_pair('crossed', 'x', 'z', 'amount', '{\"target_type\": \"continuous\", \"monotonic_trend_y\": \"ascending\"}')",
                "");
    List<Row> groups =
        db().query(
                "SELECT m, AVG(amount) AS a FROM (SELECT bin_pair_mean(model, x, z) AS m, amount FROM crossed, "
                    + pair.name()
                    + ") s GROUP BY m");

    assertThat(groups)
        .hasSizeGreaterThan(5)
        .allMatch(group -> Math.abs(group.number("m") - group.number("a")) < 1e-9);
    assertFails("SELECT bin_fit_pair('crossed', 'x', 'z', 'y', '{\"max_pvalue\": 0.1}')")
        .hasMessageContaining("\"max_pvalue\" does not apply to a pair");
  }
}
