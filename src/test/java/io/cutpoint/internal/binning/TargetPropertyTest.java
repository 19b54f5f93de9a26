package io.cutpoint.internal.binning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.BinOptions;
import io.cutpoint.Diagnostic;
import io.cutpoint.Sketch;
import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.util.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimiser against trying every binning, and exact sums against decimal arithmetic. */
class TargetPropertyTest {
  private static final List<String> TRENDS =
      List.of("none", "ascending", "descending", "peak", "valley");
  private static final int VALUES = 7;

  /** Rows {@code (x, y, period)}, with every x in both periods. */
  private static int[][] rows(Random random, int targets) {
    int[] lean = random.ints(VALUES, 0, targets).toArray();
    return IntStream.range(0, 140)
        .mapToObj(
            i -> {
              int x = i < 2 * VALUES ? i / 2 : random.nextInt(VALUES);
              return new int[] {
                x, random.nextInt(3) == 0 ? lean[x] : random.nextInt(targets), i % 2
              };
            })
        .toArray(int[][]::new);
  }

  /** The rows of each bin; bit {@code i} of the cuts parts value {@code i} from the next. */
  private static List<List<int[]>> bins(int[][] rows, int cuts) {
    return IntStream.rangeClosed(0, Integer.bitCount(cuts))
        .mapToObj(
            bin ->
                Arrays.stream(rows)
                    .filter(row -> Integer.bitCount(cuts & ((1 << row[0]) - 1)) == bin)
                    .toList())
        .toList();
  }

  private static double[] means(List<List<int[]>> bins, ToDoubleFunction<int[]> amount) {
    return bins.stream()
        .mapToDouble(bin -> bin.stream().mapToDouble(amount).sum() / bin.size())
        .toArray();
  }

  private static boolean follows(double[] levels, String trend, double leastStep) {
    StringBuilder steps = new StringBuilder();
    for (int i = 1; i < levels.length; i++) {
      double step = levels[i] - levels[i - 1];
      steps.append(Math.abs(step) < leastStep - 1e-12 ? "x" : step > 0 ? "u" : step < 0 ? "d" : "");
    }
    return steps
        .toString()
        .matches(
            Map.of(
                    "none",
                    "[ud]*",
                    "ascending",
                    "u*",
                    "descending",
                    "d*",
                    "peak",
                    "u*d*",
                    "valley",
                    "d*u*",
                    "auto_asc_desc",
                    "u*|d*")
                .get(trend));
  }

  /** Of one class against the rest; a bin that lacks a side is smoothed, or else impossible. */
  private static double iv(List<List<int[]>> bins, int event, boolean smooth) {
    double[] own =
        bins.stream()
            .mapToDouble(bin -> (double) bin.stream().filter(row -> row[1] == event).count())
            .toArray();
    double events = Arrays.stream(own).sum();
    double others = bins.stream().mapToInt(List::size).sum() - events;
    double sum = 0;
    for (int i = 0; i < own.length; i++) {
      double rest = bins.get(i).size() - own[i];
      double added = own[i] * rest > 0 ? 0 : smooth ? 0.5 : Double.NaN;
      sum +=
          Math.max(
              0,
              (own[i] / events - rest / others)
                  * Math.log((own[i] + added) / events / ((rest + added) / others)));
    }
    return sum;
  }

  private static void assertOptimal(
      int[][] rows, String options, ToDoubleFunction<List<List<int[]>>> worth) {
    List<RelationColumn> relation =
        Stream.of("x", "y", "period")
            .map(name -> new RelationColumn(name, ValueType.NUMBER, "int"))
            .toList();
    TableJob job =
        new TableJob(
            relation,
            "y",
            Options.parse("{\"columns\": [\"x\"], " + options + "}", Stage.ofTableFit()));
    Variable fitted =
        JobRunner.<RuntimeException>run(
                job,
                passes ->
                    LocalScan.<RuntimeException>run(
                        passes,
                        0,
                        (names, consumer) ->
                            consumer.accept(
                                names.stream()
                                    .map(
                                        name ->
                                            Column.ofNumbers(
                                                ValueType.NUMBER,
                                                Arrays.stream(rows)
                                                    .mapToDouble(
                                                        row ->
                                                            row[
                                                                List.of("x", "y", "period")
                                                                    .indexOf(name)])
                                                    .toArray()))
                                    .toList(),
                                rows.length)))
            .only();
    double best =
        IntStream.range(0, 1 << (VALUES - 1))
            .mapToDouble(cuts -> worth.applyAsDouble(bins(rows, cuts)))
            .filter(value -> !Double.isNaN(value))
            .max()
            .orElse(Double.NaN);

    assertThat(fitted.isFailed())
        .as(options + fitted.fit().message())
        .isEqualTo(Double.isNaN(best));
    if (!fitted.isFailed()) {
      int cuts =
          Arrays.stream(fitted.partition().splits())
              .mapToInt(split -> 1 << ((int) Math.ceil(split) - 1))
              .sum();
      assertThat(worth.applyAsDouble(bins(rows, cuts))).as(options).isCloseTo(best, within(1e-9));
    }
  }

  @Test
  void continuousBinsAreTheBestOfAll() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      int[][] rows = rows(random, 20);
      String trend = TRENDS.get(seed % 5);
      boolean absolute = seed % 2 == 0;
      int most = 2 + random.nextInt(6);
      int least = 2 + random.nextInt(30);
      double step = random.nextInt(3) * 0.75;
      double mean = Arrays.stream(rows).mapToInt(row -> row[1]).average().orElseThrow();
      assertOptimal(
          rows,
          "\"target_type\": \"continuous\", \"monotonic_trend\": \"%s\", \"divergence\": \"%s\", \"max_n_bins\": %s, \"min_bin_size\": %s, \"min_mean_diff\": %s"
              .formatted(trend, absolute ? "absolute" : "variance", most, least, step),
          bins -> {
            double[] means = means(bins, row -> row[1]);
            return bins.size() > most
                    || bins.stream().anyMatch(bin -> bin.size() < least)
                    || !follows(means, trend, step)
                ? Double.NaN
                : IntStream.range(0, means.length)
                    .mapToDouble(
                        i ->
                            absolute
                                ? Math.abs(means[i] - mean)
                                : bins.get(i).size() * Math.pow(means[i] - mean, 2))
                    .sum();
          });
    }
  }

  @Test
  void multiclassBinsAreTheBestOfAll() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int classes = 3 + seed % 3;
      List<String> trends =
          random
              .ints(classes, -1, 9)
              .mapToObj(i -> i < 0 ? "auto_asc_desc" : TRENDS.get(i < 5 ? i : i % 2 * (3 + i / 7)))
              .toList();
      int least = 1 + random.nextInt(4);
      int most = least + random.nextInt(5);
      double step = seed % 4 == 0 ? 0.02 : 0;
      assertOptimal(
          rows(random, classes),
          "\"target_type\": \"multiclass\", \"monotonic_trend\": %s, \"min_n_bins\": %s, \"max_n_bins\": %s, \"min_bin_size\": 0, \"min_event_rate_diff\": %s"
              .formatted(Json.texts(trends), least, most, step),
          bins ->
              bins.size() < least || bins.size() > most
                  ? Double.NaN
                  : IntStream.range(0, classes)
                      .mapToDouble(
                          k ->
                              follows(means(bins, row -> row[1] == k ? 1 : 0), trends.get(k), step)
                                  ? iv(bins, k, true)
                                  : Double.NaN)
                      .sum());
    }
  }

  @Test
  void stableBinsAreTheBestOfAllThatHoldInEveryPeriod() {
    for (int seed = 0; seed < 90; seed++) {
      String trend = TRENDS.get(seed % 3);
      assertOptimal(
          rows(new Random(seed), 2),
          "\"stable_by\": \"period\", \"min_bin_size\": 0.1, \"monotonic_trend\": \""
              + trend
              + "\"",
          bins ->
              IntStream.range(0, 2)
                  .mapToDouble(
                      period -> {
                        List<List<int[]>> own =
                            bins.stream()
                                .map(bin -> bin.stream().filter(row -> row[2] == period).toList())
                                .toList();
                        return own.stream().allMatch(bin -> bin.size() >= 7)
                                && follows(means(own, row -> row[1]), trend, 0)
                            ? iv(own, 1, false)
                            : Double.NaN;
                      })
                  .sum());
    }
  }

  @Test
  void sumsAreExactOverAnyRangeAndInAnyOrder() {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    IntStream.range(0, 3000)
        .forEach(
            i ->
                rows.add(
                    new double[] {
                      i % 200,
                      random.nextGaussian() * Math.pow(10, random.nextInt(120) - 60),
                      (1 + random.nextInt(4000)) / 1024.0
                    }));
    MathContext digits = new MathContext(60);
    BiFunction<Integer, List<double[]>, BigDecimal> sum =
        (power, own) ->
            own.stream()
                .map(row -> new BigDecimal(row[1]).pow(power).multiply(new BigDecimal(row[2])))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    List<Sums> found = new ArrayList<>();
    for (int order = 0; order < 2; order++) {
      Collections.shuffle(rows, random);
      Sketch sketch =
          Sketch.create(BinOptions.NONE.with("target_type", "continuous").with("cells", 16));
      rows.forEach(row -> sketch.add(row[0], row[1], row[2]));
      found.add(ColumnSketch.fromBytes(sketch.toBytes()).total().sums());
    }
    BigDecimal weight = sum.apply(0, rows);

    assertThat(found.get(0)).isEqualTo(found.get(1));
    assertThat(found.get(0).mean())
        .isEqualTo(sum.apply(1, rows).divide(weight, digits).doubleValue());
    assertThat(found.get(0).variance())
        .isEqualTo(
            sum.apply(2, rows)
                .multiply(weight)
                .subtract(sum.apply(1, rows).pow(2))
                .divide(weight.pow(2), digits)
                .doubleValue());
  }

  @ParameterizedTest
  @ValueSource(strings = {"continuous", "multiclass"})
  void aRobustFitLeavesNoiseInOneBinAndKeepsASignal(String type) {
    int split = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      BinOptions options = BinOptions.NONE.with("target_type", type).with("robust", true);
      Sketch noise = Sketch.create(options);
      Sketch signal = Sketch.create(options);
      for (int row = 0; row < 1000; row++) {
        double x = random.nextGaussian();
        double y = Math.exp(0.4 * x + random.nextGaussian());
        double target = type.equals("continuous") ? y : Math.min(3, Math.floor(y));
        noise.add(
            seed % 2 == 0 ? (Object) random.nextInt(200) : "c" + random.nextInt(5 + 2 * seed),
            target);
        signal.add(Math.rint(10 * x), target);
      }
      split +=
          noise.fit(BinOptions.NONE.with("robust", true)).diagnostics().get(0).verdict()
                  == Diagnostic.Verdict.SOUND
              ? 1
              : 0;
      if (seed < 10) {
        assertThat(signal.fit(BinOptions.NONE.with("robust", true)).variable().splits())
            .hasSizeBetween(1, 12);
      }
    }
    assertThat(split).isLessThanOrEqualTo(6);
  }
}
