package io.cutpoint.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.util.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  static List<Integer> endsOrNone(Problem problem) {
    try {
      Solution solution = Solver.solve(problem);
      assertThat(solution.optimal()).isTrue();
      return solution.binEnds();
    } catch (CutpointException e) {
      assertThat(e.reason()).isEqualTo(Reason.FIT_FAILED);
      return List.of();
    }
  }

  private static Problem of(double... pairs) {
    double[] nonEvents = new double[pairs.length / 2];
    double[] events = new double[pairs.length / 2];
    Arrays.setAll(nonEvents, i -> pairs[2 * i]);
    Arrays.setAll(events, i -> pairs[2 * i + 1]);
    return BruteForce.problem(nonEvents, events);
  }

  /** Too hard to finish: no trend, and every pair of bins must differ. */
  static Problem hardProblem() {
    Random random = new Random(5);
    return BruteForce.problem(
            random.ints(120, 100, 900).asDoubleStream().toArray(),
            random.ints(120, 100, 900).asDoubleStream().toArray())
        .limit(Option.MAX_PVALUE, 0.05)
        .testAllPairs(true);
  }

  @Test
  void equalsBruteForceIncludingTies() {
    Random random = new Random(1);
    int possible = 0;
    for (int i = 0; i < 6000; i++) {
      BruteForce oracle = BruteForce.random(random, 10);
      Problem problem = oracle.problem;
      List<Integer> expected = oracle.best();
      assertThat(endsOrNone(problem)).as("%s", problem).isEqualTo(expected);
      possible += expected.size() > 1 ? 1 : 0;
    }
    assertThat(possible).isGreaterThan(2000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 0.1, 1.0 / 3, 1000, 1e17, 1e200})
  void scalingAllWeightsChangesNothing(double factor) {
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      double[] nonEvents = random.ints(12, 0, 6).asDoubleStream().toArray();
      double[] events = random.ints(12, 1, 6).asDoubleStream().toArray();
      Problem scaled =
          BruteForce.problem(
              Arrays.stream(nonEvents).map(w -> w * factor).toArray(),
              Arrays.stream(events).map(w -> w * factor).toArray());
      assertThat(Solver.solve(scaled.trend(Trend.AUTO).limit(Option.MIN_BIN_SIZE, 0.1)))
          .isEqualTo(
              Solver.solve(
                  BruteForce.problem(nonEvents, events)
                      .trend(Trend.AUTO)
                      .limit(Option.MIN_BIN_SIZE, 0.1)));
    }
  }

  /** The rates of small counts are ordered by their keys alone, and those of large ones exactly. */
  @Test
  void aSmallGroupGetsTheBinsOfALargeOneWithTheSameRates() {
    Random random = new Random(3);
    List<Trend> trends =
        List.of(Trend.AUTO, Trend.ASCENDING, Trend.DESCENDING, Trend.PEAK, Trend.VALLEY);
    for (int i = 0; i < 300; i++) {
      double[] events = random.doubles(60).map(draw -> draw < 0.3 ? 1 : 0).toArray();
      double[] nonEvents = Arrays.stream(events).map(event -> 1 - event).toArray();
      Problem small = BruteForce.problem(nonEvents, events);
      Problem large =
          BruteForce.problem(
              Arrays.stream(nonEvents).map(w -> w * 4096).toArray(),
              Arrays.stream(events).map(w -> w * 4096).toArray());
      for (Problem problem : List.of(small, large)) {
        problem
            .trend(trends.get(i % 5))
            .limit(Option.MIN_BIN_SIZE, 0.05)
            .limit(Option.MIN_N_BINS, 1 + i % 3)
            .limit(Option.MAX_N_BINS, i % 2 == 0 ? 60 : 4);
      }

      assertThat(endsOrNone(small)).as("%s", small).isEqualTo(endsOrNone(large));
    }
  }

  /** A greatest size that binds no bin still makes the solver weigh every bin. */
  @Test
  void rulingOutUselessRunsChangesNoBins() {
    Random random = new Random(6);
    int fewer = 0;
    for (int i = 0; i < 5000; i++) {
      double rate = random.nextDouble();
      int rows = new int[] {1, 1, 3, 50, 1_000_000}[i % 5];
      double[] events =
          random
              .doubles(40)
              .map(
                  draw ->
                      rows < 50
                          ? Math.floor(rows * rate + draw)
                          : Math.rint(rows * rate + Math.sqrt(rows) * draw) % rows)
              .toArray();
      double[] nonEvents = Arrays.stream(events).map(event -> rows - event).toArray();
      for (int odd = i % 4 * 5; odd > 0; odd--) {
        events[random.nextInt(40)] *= random.nextInt(4);
        nonEvents[random.nextInt(40)] += i % 3 == 0 ? Math.pow(0.01, random.nextInt(9)) : 2;
      }
      Problem problem =
          BruteForce.problem(nonEvents, events)
              .trend(List.of(Trend.values()).get(random.nextInt(Trend.values().length)))
              .limit(Option.MIN_BIN_SIZE, random.nextInt(5) * 0.04)
              .limit(Option.MIN_BIN_N_EVENT, random.nextInt(3))
              .limit(Option.MIN_BIN_N_NONEVENT, random.nextInt(3))
              .limit(Option.MAX_N_BINS, random.nextBoolean() ? 40 : 2 + random.nextInt(4));
      Problem whole = problem.copy().limit(Option.MAX_BIN_SIZE, 1);

      if (candidatesOf(problem) < candidatesOf(whole)) {
        assertThat(endsOrNone(problem)).as("%s", problem).isEqualTo(endsOrNone(whole));
        fewer++;
      }
    }
    assertThat(fewer).isGreaterThan(1000);
  }

  @Test
  void theLeastWeightsGiveTheBinsOfWholeOnes() {
    double[] nonEvents = {9, 7, 8, 4, 2};
    double[] events = {1, 3, 2, 6, 8};
    UnaryOperator<double[]> tiny =
        counts -> Arrays.stream(counts).map(count -> count * Double.MIN_VALUE).toArray();

    assertThat(
            endsOrNone(
                BruteForce.problem(tiny.apply(nonEvents), tiny.apply(events))
                    .trend(Trend.ASCENDING)
                    .gamma(1e-9)))
        .isEqualTo(List.of(0, 2, 3, 4));
  }

  private static int candidatesOf(Problem problem) {
    return new Rules(problem, true).candidates.runs.length;
  }

  /** A split that is useless in one period may be what another period needs. */
  @Test
  void solvesSeveralPeriodsAsTryingEveryPartitionDoes() {
    Random random = new Random(8);
    for (int i = 0; i < 300; i++) {
      List<BruteForce> periods =
          List.of(BruteForce.mostlyPure(random, 10), BruteForce.mostlyPure(random, 10));
      List<Problem> problems = periods.stream().map(period -> period.problem).toList();
      Solution found = JointSolver.solve(problems, List.of(Trend.NONE));
      ToDoubleFunction<List<Integer>> score =
          ends -> periods.stream().mapToDouble(period -> period.score(ends)).sum();

      assertThat(found == null ? -1 : score.applyAsDouble(found.binEnds()))
          .isCloseTo(
              BruteForce.partitions(10).stream()
                  .filter(ends -> periods.stream().allMatch(period -> period.allows(ends)))
                  .mapToDouble(score)
                  .max()
                  .orElse(-1),
              within(1e-10));
    }
  }

  @Test
  void ordersManyRatesThatLieCloseTogether() {
    Random random = new Random(4);
    for (int i = 0; i < 40; i++) {
      // One pre-bin far from the others leaves all of theirs with nearly the same key.
      double[] nonEvents = random.ints(12, 0, 40).mapToDouble(more -> 3e7 + more).toArray();
      double[] events = random.ints(12, 0, 40).mapToDouble(more -> 1e7 + more).toArray();
      nonEvents[0] = 1;
      Problem problem = BruteForce.problem(nonEvents, events).trend(Trend.DESCENDING);
      // Bins cost more than they gain here, so only a bound makes several.
      for (int bins = 3; bins <= 6; bins++) {
        problem.limit(Option.MIN_N_BINS, bins);

        assertThat(endsOrNone(problem).size())
            .as("%s", problem)
            .isEqualTo(canDescend(problem.runs, 0, -1, bins) ? bins : 0);
      }
    }
  }

  private static boolean canDescend(Runs runs, int start, int before, int bins) {
    return (start == runs.preBins || bins == 0)
        ? start == runs.preBins && bins == 0
        : IntStream.rangeClosed(start + 1, runs.preBins)
            .filter(end -> before < 0 || runs.compare(Runs.id(start, end), before) <= 0)
            .anyMatch(end -> canDescend(runs, end, Runs.id(start, end), bins - 1));
  }

  @Test
  void tellsApartRatesThatDoublesCannot() {
    // The rates are k / (2k + 1) and (k + 1) / (2k + 3): the second is greater by about 1 / 4k^2.
    double k = 1e15;
    Problem problem = of(k + 1, k, k + 2, k + 1).limit(Option.MIN_N_BINS, 2);
    assertThat(endsOrNone(problem.trend(Trend.ASCENDING))).containsExactly(0, 1);
    assertThat(endsOrNone(problem.trend(Trend.DESCENDING))).isEmpty();
  }

  @Test
  void boundsAreInclusiveDespiteRounding() {
    assertThat(endsOrNone(of(3, 4, 83, 10).limit(Option.MIN_BIN_SIZE, 0.07))).hasSize(2);
    assertThat(endsOrNone(of(8, 2, 7, 3).limit(Option.MIN_EVENT_RATE_DIFF, 0.1))).hasSize(2);
    assertThat(endsOrNone(of(9, 1, 8, 2, 7, 3, 6, 4).trend(Trend.CONCAVE))).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 1e6, Double.MAX_VALUE})
  void aHugeGammaGivesTheMostEvenBins(double gamma) {
    Problem problem = of(99, 1, 50, 50, 50, 51, 50, 55).limit(Option.MIN_N_BINS, 2).gamma(gamma);
    problem.limit(Option.MAX_N_BINS, 2);
    assertThat(endsOrNone(problem)).containsExactly(1, 3);
    assertThat(endsOrNone(problem.useCpSat(true))).containsExactly(1, 3);
  }

  @Test
  void refusesATableThatWouldNotFitInMemory() {
    double[] ones = new double[1000];
    Arrays.fill(ones, 1);
    assertThatThrownBy(() -> Solver.solve(BruteForce.problem(ones, ones).trend(Trend.CONCAVE)))
        .hasMessageContaining("lower max_n_prebins");
  }

  @Test
  void autoTurnsOnlyForAClearGain() {
    assertThat(Solver.solve(of(90, 10, 50, 50, 85, 15).trend(Trend.AUTO)).trend())
        .isEqualTo(Trend.PEAK);
    assertThat(Solver.solve(of(90, 10, 50, 50, 51, 49).trend(Trend.AUTO)).trend())
        .isEqualTo(Trend.ASCENDING);
    // This turn adds under 10% of the information value, but several points of Gini.
    assertThat(Solver.solve(of(99, 1, 45, 55, 55, 45).trend(Trend.AUTO)).trend())
        .isEqualTo(Trend.PEAK);
    assertThat(Solver.solve(of(10, 90, 50, 50, 15, 85).trend(Trend.AUTO_HEURISTIC)).trend())
        .isEqualTo(Trend.VALLEY_HEURISTIC);
    assertThat(Solver.solve(of(10, 90, 50, 50, 15, 85).trend(Trend.AUTO_ASC_DESC)).trend())
        .isEqualTo(Trend.DESCENDING);
  }

  @Test
  void namesOnlyTheConstraintsThatConflict() {
    Problem problem =
        of(9, 1, 8, 2, 7, 3, 6, 4, 5, 5)
            .trend(Trend.ASCENDING)
            .limit(Option.MIN_N_BINS, 3)
            .limit(Option.MAX_N_BINS, 4)
            .limit(Option.MIN_BIN_SIZE, 0.4)
            .limit(Option.MIN_BIN_N_EVENT, 1);
    assertThatThrownBy(() -> Solver.solve(problem))
        .hasMessageStartingWith("no binning meets min_n_bins 3 and min_bin_size 0.4 together");
    assertThatThrownBy(() -> Solver.solve(of(9, 1, 1, 9).trend(Trend.DESCENDING).fixSplitAfter(0)))
        .hasMessageContaining("monotonic_trend descending and user_splits_fixed together");
    assertThatThrownBy(() -> Solver.solve(of(9, 0, 1, 0))).hasMessageContaining("no events");
  }

  @Test
  void timeLimitGivesTheBestBinsSoFar() {
    Solution solution = Solver.solve(hardProblem().timeLimit(0.2));
    assertThat(solution.optimal()).isFalse();
    assertThat(solution.binEnds()).hasSizeGreaterThan(3).endsWith(119);
  }

  @Test
  void cancellationStopsALongSearch() {
    int[] checks = {0};
    assertThatThrownBy(
            () ->
                Cancellation.watching(() -> ++checks[0] > 5000, () -> Solver.solve(hardProblem())))
        .hasMessageContaining("cancelled");
  }
}
