package io.cutpoint.internal.scorecard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Model;
import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.testing.SameModels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A scorecard that is large enough for a draft, against one from exact passes alone. */
@Tag("slow")
class DraftedRegressionTest {
  private static final int ROWS = 180_000;
  private static final int BATCH = 20_000;
  private static final Resources KEEPING = new Resources(2, 1 << 26);
  private static final Resources SCANNING = new Resources(2, 0);

  private final Random random = new Random(5);
  private final Map<String, double[]> table = new LinkedHashMap<>();

  @BeforeEach
  void drawCorrelatedColumns() {
    double[] risk = IntStream.range(0, ROWS).mapToDouble(row -> random.nextGaussian()).toArray();
    put("y", row -> random.nextDouble() < 1 / (1 + Math.exp(2 - risk[row])) ? 1 : 0);
    put("w", row -> 1 + row % 3);
    for (int i = 0; i < 40; i++) {
      double share = i % 4 / 3.0;
      put("x" + i, row -> Math.rint(share * risk[row] + random.nextGaussian()));
    }
  }

  @Test
  void oneExactPassConfirmsTheSameMaximum() {
    put("twin", row -> table.get("x3")[row]);
    put("constant", row -> 1);
    // No row of the sample is among these.
    put("rare", row -> row % 6000 == 1 ? Double.NaN : table.get("x0")[ROWS - 1 - row]);
    BinModel bins = bins();
    Scorecard drafted = card(bins, KEEPING).scorecard();
    Scorecard exact = card(bins, SCANNING).scorecard();

    assertThat(drafted.fit().converged()).isTrue();
    assertThat(drafted.fit().passes()).isLessThanOrEqualTo(2).isLessThan(exact.fit().passes());
    assertThat(drafted.intercept().value()).isCloseTo(exact.intercept().value(), within(1e-11));
    for (int i = 0; i < exact.coefficients().size(); i++) {
      Coefficient found = drafted.coefficients().get(i);
      Coefficient wanted = exact.coefficients().get(i);
      assertThat(found.warnings()).isEqualTo(wanted.warnings());
      assertThat(found.value()).isCloseTo(wanted.value(), within(1e-10));
      if (wanted.stdError() != null) {
        assertThat(found.stdError() / wanted.stdError()).isCloseTo(1, within(1e-6));
      }
    }
  }

  @Test
  void aFitWithoutAMaximumEndsWhereExactPassesEndIt() {
    put("telling", row -> row % 100 == 0 && table.get("y")[row] == 1 ? Double.NaN : 0);
    BinModel bins = bins();
    BinModel drafted = card(bins, KEEPING);

    assertThat(drafted.scorecard().fit().converged()).isFalse();
    SameModels.assertSame(
        Model.fromJson(ModelWriter.write(drafted)),
        Model.fromJson(ModelWriter.write(card(bins, SCANNING))));
  }

  private void put(String name, IntToDoubleFunction byRow) {
    table.put(name, IntStream.range(0, ROWS).mapToDouble(byRow).toArray());
  }

  private List<RelationColumn> relation() {
    return table.keySet().stream()
        .map(name -> new RelationColumn(name, ValueType.NUMBER, ""))
        .toList();
  }

  private BinModel bins() {
    return run(
        new TableJob(relation(), "y", Options.parse("{\"weight\": \"w\"}", Stage.ofTableFit())),
        SCANNING);
  }

  private BinModel card(BinModel bins, Resources resources) {
    return run(
        new ScorecardJob(
            relation(), bins, "y", Options.parse("{\"weight\": \"w\"}", Stage.ofScorecard())),
        resources);
  }

  private BinModel run(Job job, Resources resources) {
    LocalScan.Batches<RuntimeException> batches =
        (names, consumer) -> {
          for (int from = 0; from < ROWS; from += BATCH) {
            int[] rows = IntStream.range(from, from + BATCH).toArray();
            consumer.accept(
                names.stream()
                    .map(name -> Column.ofNumbers(ValueType.NUMBER, table.get(name)).select(rows))
                    .toList(),
                BATCH);
          }
        };
    return JobRunner.<RuntimeException>run(
        job, resources, passes -> LocalScan.run(passes, 0, batches));
  }
}
