package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Bin;
import io.cutpoint.Binning;
import io.cutpoint.Model;
import io.cutpoint.testing.Applicants;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code bin_recount}. */
public interface RecountSuite extends EngineTest {
  private StoredModel fitEarlier() {
    Applicants.generate(900).into(db(), "earlier", Applicants.COLUMNS);
    db().store(
            "later",
            "SELECT id, income + 9 AS income, age, housing, w, bad FROM earlier WHERE mod(id, 3) > 0");
    return db().fit("bin_fit_table('earlier', 'bad', '" + Applicants.FIXED_BINS + "')", "");
  }

  private StoredModel recount(StoredModel model, String rest) {
    return db().fit("bin_recount(model, " + rest + ")", "FROM " + model.name());
  }

  @Test
  default void aRecountEqualsCountingEachRow() {
    StoredModel bins = fitEarlier();
    Model counted = recount(bins, "'later', 'bad', " + optionsOf("'weight': 'w'")).loaded();
    List<Row> rows = db().query("SELECT * FROM later");

    assertThat(counted.variables()).hasSize(3);
    for (Binning fitted : bins.loaded().variables()) {
      String column = fitted.name().toLowerCase(Locale.ROOT);
      for (Bin bin : counted.variable(column).bins()) {
        List<Row> own =
            rows.stream()
                .filter(row -> fitted.binOf(row.get(column)).index() == bin.index())
                .toList();
        assertThat(bin.count()).isEqualTo(own.stream().mapToDouble(row -> row.number("w")).sum());
        assertThat(bin.events())
            .isEqualTo(own.stream().mapToDouble(row -> row.number("w") * row.number("bad")).sum());
      }
    }
  }

  @Test
  default void psiOfEveryVariableNeedsNoTarget() {
    StoredModel bins = fitEarlier();
    StoredModel counted = recount(bins, "'later'");
    Map<String, Double> psi = new HashMap<>();
    db().query(
            "SELECT variable, sum(psi) AS psi FROM bin_psi_table(%s, %s) GROUP BY variable"
                .formatted(bins.sql(), counted.sql()))
        .forEach(row -> psi.put(row.text("variable").toLowerCase(Locale.ROOT), row.number("psi")));
    List<Bin> before = bins.loaded().variable("income").bins();
    List<Bin> after = counted.loaded().variable("income").bins();
    double expected = 0;
    for (int i = 0; i < before.size(); i++) {
      double p = before.get(i).count() / 900;
      double q = after.get(i).count() / 600;
      expected += (q - p) * Math.log(q / p);
    }

    assertThat(psi).containsOnlyKeys("income", "age", "housing");
    assertThat(psi.get("income")).isGreaterThan(0.1).isCloseTo(expected, within(1e-12));
    assertThat(psi.get("age")).isLessThan(0.01);
  }

  @Test
  default void aRecountedScorecardScoresAsBefore() {
    StoredModel card =
        db().fit("bin_scorecard(model, 'earlier', 'bad')", "FROM " + fitEarlier().name());
    Model before = card.loaded();

    for (String rest : List.of("'later', 'bad'", "'later'")) {
      Model after = recount(card, rest).loaded();
      for (Row row : db().query("SELECT income, age, housing FROM later WHERE id < 200")) {
        Map<String, Object> values = new HashMap<>();
        row.columns().forEach(column -> values.put(column, row.get(column)));
        assertThat(after.score(values).points()).isEqualTo(before.score(values).points());
        assertThat(after.score(values).reasons()).isEqualTo(before.score(values).reasons());
        assertThat(after.score(values).probability())
            .isCloseTo(before.score(values).probability(), within(1e-12));
      }
    }
  }

  @Test
  default void aRecountFindsRenamedColumnsThroughInputs() {
    StoredModel bins = fitEarlier();
    db().store("renamed", "SELECT income AS pay, age, housing FROM earlier");

    assertFails("SELECT bin_recount(model, 'renamed') FROM " + bins.name())
        .hasMessageContaining("inputs");
    assertThat(
            bins.loaded()
                .psi(
                    recount(bins, "'renamed', " + optionsOf("'inputs': {'income': 'pay'}"))
                        .loaded())
                .values())
        .containsExactly(0.0, 0.0, 0.0);
  }
}
