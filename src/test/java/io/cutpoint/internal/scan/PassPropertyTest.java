package io.cutpoint.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.suite.Sorted;
import io.cutpoint.testing.Sample;
import io.cutpoint.testing.Sample.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fits by passes, each pass shuffled and split among workers, against sorting. */
class PassPropertyTest {
  private static final List<RelationColumn> COLUMNS =
      Stream.of("x", "y", "w")
          .map(name -> new RelationColumn(name, ValueType.NUMBER, "double"))
          .toList();

  private final Random random = new Random(3);
  private int scans;

  @ParameterizedTest
  @EnumSource
  void quantilesEqualASort(Shape shape) {
    for (int bins : new int[] {2, 10, 333}) {
      Sample sample = new Sample(shape, 1 + random.nextInt(6000), random);
      Variable variable = fit(sample, "\"method\": \"quantile\", \"cells\": 16, \"bins\": " + bins);
      double[] sorted = sample.sortedCopies();
      Map<String, Double> statistics = new HashMap<>();
      variable
          .statistics()
          .forEach((statistic, amount) -> statistics.put(statistic.label(), amount));

      assertThat(splits(variable)).isEqualTo(Sorted.quantileSplits(sorted, bins));
      assertThat(statistics).containsAllEntriesOf(Sorted.percentiles(sorted));
    }
  }

  @Test
  void aCellTooFullForOneProbeIsProjectedAgain() {
    Sample sample = new Sample(Shape.CLUSTER, 200_000, random);
    Variable variable = fit(sample, "\"method\": \"quantile\", \"cells\": 16, \"bins\": 4");

    assertThat(scans).isGreaterThan(2);
    assertThat(splits(variable)).isEqualTo(Sorted.quantileSplits(sample.sortedCopies(), 4));
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodHasTrueCountsAndIgnoresTheSketchsCoarseness(Shape shape) {
    Sample sample = new Sample(shape, 4000, random);
    double[] sorted = sample.sortedCopies();
    for (String method :
        List.of(
            "\"bucket\"",
            "\"pseudo_quantile\"",
            "\"winsor\"",
            "\"fixed\", \"user_splits\": [0.1, 0.5, 1000]",
            "\"optimal\", \"prebinning_method\": \"uniform\"")) {
      Variable coarse = fit(sample, "\"cells\": 32, \"method\": " + method);
      Variable exact = fit(sample, "\"method\": " + method);

      assertThat(coarse.fit().status()).as(method).isEqualTo(exact.fit().status());
      assertThat(coarse.bins()).as(method).isEqualTo(exact.bins());
      assertThat(coarse.hasExactCounts()).isTrue();
      if (!coarse.isFailed()) {
        assertThat(coarse.fittedBins().stream().map(ModelBin::count).toList())
            .isEqualTo(Sorted.counts(sorted, splits(coarse)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NORMAL", "TIED", "LARGE_MEAN"})
  void winsorizedStatisticsFollowTheirDefinition(Shape shape) {
    Sample sample = new Sample(shape, 40_000, random);
    Map<Statistic, Double> found =
        fit(sample, "\"method\": \"winsor\", \"winsor_rate\": 0.1").statistics();
    double[] sorted = sample.sortedCopies();
    int n = sorted.length;
    int left = found.get(Statistic.LEFT_COUNT).intValue();
    int right = found.get(Statistic.RIGHT_COUNT).intValue();
    double low = sorted[left];
    double high = sorted[n - 1 - right];
    double[] clamped =
        Arrays.stream(sorted).map(x -> Math.max(low, Math.min(high, x)) - low).toArray();
    double mean = Arrays.stream(clamped).average().orElseThrow();
    double squares = Arrays.stream(clamped).map(x -> (x - mean) * (x - mean)).sum();
    double kept = n - left - right;

    assertThat(Math.min(left, right)).isGreaterThanOrEqualTo(n / 10);
    assertThat(found)
        .containsEntry(Statistic.WINSORIZED_MIN, low)
        .containsEntry(Statistic.WINSORIZED_MAX, high);
    assertThat(found.get(Statistic.WINSORIZED_MEAN)).isCloseTo(low + mean, withinPercentage(1e-8));
    assertThat(found.get(Statistic.TRIMMED_SE))
        .isCloseTo(Math.sqrt(squares / (kept * (kept - 1))), withinPercentage(1e-10));
  }

  @Test
  void smallColumnsTakeOneScanAndLargeOnesTwo() {
    fit(new Sample(Shape.TIED, 40_000, random), "\"method\": \"winsor\"");
    assertThat(scans).isEqualTo(1);
    Sample large = new Sample(Shape.NORMAL, 40_000, random);
    fit(large, "\"method\": \"bucket\"");
    assertThat(scans).isEqualTo(2);
    fit(large, "\"exact_percentiles\": false");
    assertThat(scans).isEqualTo(1);
  }

  @Test
  void aChangeBetweenScansIsReported() {
    Sample sample = new Sample(Shape.NORMAL, 1000, random);
    Supplier<List<Rows>> changing =
        () -> {
          sample.y[7] = 1 - sample.y[7];
          return List.of(sample.rows(true));
        };

    assertThatThrownBy(() -> fit(changing, "\"cells\": 16"))
        .hasMessageContaining("changed between two scans");
  }

  private Variable fit(Sample sample, String options) {
    return fit(() -> sample.parts(3, true, random), options);
  }

  private Variable fit(Supplier<List<Rows>> workers, String options) {
    scans = 0;
    Job job =
        new TableJob(
            COLUMNS,
            "y",
            Options.parse("{\"weight\": \"w\", " + options + "}", Stage.ofTableFit()));
    BinModel model =
        JobRunner.run(
            job,
            tasks -> {
              scans++;
              Call call = new Call(Call.Kind.PASS, tasks.get(0).plan());
              Aggregation leader = call.start();
              for (Rows rows : workers.get()) {
                Aggregation worker = call.start();
                worker.add(rows);
                leader.merge(worker.state());
              }
              tasks.get(0).complete(leader.state());
            });
    return model.only();
  }

  private static List<Double> splits(Variable variable) {
    return Arrays.stream(variable.partition().splits()).boxed().toList();
  }
}
