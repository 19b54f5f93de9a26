package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jspecify.annotations.Nullable;

/** What each run gains as a bin, and every constraint but the trend. */
final class Rules {

  /** A gamma above this coarsens the ticks, so that its penalty still fits in a long. */
  private static final double LARGE_GAMMA = 1024;

  final Runs runs;

  final Candidates candidates;

  final int minBins;
  final int maxBins;
  final boolean testsAllPairs;
  private final double leastStep;
  private final double minChiSquare;
  private final double tick;
  private final double ticksPerUnitOfSpread;
  private @Nullable LevelOrder byLevel;

  /**
   * The tables of the two monotone trends without a bound on bins, kept by {@link GainTable#of}.
   */
  final Map<Trend, GainTable> monotoneTables = new EnumMap<>(Trend.class);

  /**
   * Reads a problem.
   *
   * @param isAlone whether its bins need not serve other problems too
   */
  Rules(Problem problem, boolean isAlone) {
    runs = problem.runs;
    minBins = (int) Math.max(1, problem.limitOr(Option.MIN_N_BINS, 1));
    maxBins = (int) Math.min(runs.preBins, problem.limitOr(Option.MAX_N_BINS, runs.preBins));
    leastStep = runs.leastStep(problem);
    minChiSquare = runs.inUnits(chiSquareAt(problem.limitOr(Option.MAX_PVALUE, 1)));
    testsAllPairs = problem.testAllPairs && minChiSquare > 0;
    tick = Segments.TICK * Math.max(1, problem.gamma / LARGE_GAMMA);
    ticksPerUnitOfSpread = problem.gamma / tick / runs.size(runs.whole());
    IntToLongFunction gainOf = gainsUnder(problem);
    candidates =
        new Candidates(
            problem,
            new UselessRuns(problem, isAlone, run -> gainOf.applyAsLong(run) != IMPOSSIBLE),
            gainOf);
  }

  private static double chiSquareAt(double pValue) {
    if (pValue >= 1) {
      return 0;
    }
    double root = InverseErfc.value(pValue);
    return 2 * root * root;
  }

  private IntToLongFunction gainsUnder(Problem problem) {
    Runs.Range size =
        runs.range(
            Limits.weightOf(problem.limitOr(Option.MIN_BIN_SIZE, 0), runs.tableWeight),
            Limits.weightOf(
                problem.limitOr(Option.MAX_BIN_SIZE, Double.POSITIVE_INFINITY), runs.tableWeight));
    IntPredicate withinLimits = runs.within(problem);
    IntPredicate fits =
        run -> runs.size(run) > 0 && size.holds(runs.size(run)) && withinLimits.test(run);
    // 0 where it is not yet known.
    long[] byKind = new long[runs.kinds()];
    return run -> {
      if (byKind.length == 0) {
        return ticksOf(run, fits);
      }
      int kind = runs.kind(run);
      if (byKind[kind] == 0) {
        byKind[kind] = ticksOf(run, fits);
      }
      return byKind[kind];
    };
  }

  private long ticksOf(int run, IntPredicate fits) {
    double gain = fits.test(run) ? runs.gain(run) : Double.NaN;
    return Double.isNaN(gain) ? IMPOSSIBLE : Math.round(gain / tick) - Segments.BIN_COST;
  }

  /** The candidates' gains, with those outside these sizes made impossible. */
  long[] gainsWithin(long smallest, long largest) {
    long[] within = candidates.gains.clone();
    for (int i = 0; i < within.length; i++) {
      long size = runs.size(candidates.runs[i]);
      within[i] = size < smallest || size > largest ? IMPOSSIBLE : within[i];
    }
    return within;
  }

  /** Whether two runs differ enough to be neighbours. */
  boolean apart(int first, int second) {
    return (leastStep == 0 || runs.differBy(first, second, leastStep))
        && (minChiSquare == 0 || distinct(first, second));
  }

  /** Whether two runs pass the p-value test. */
  boolean distinct(int first, int second) {
    return runs.chiSquareReaches(first, second, minChiSquare);
  }

  /** Whether neighbours may have levels as close as they like. */
  boolean needsNoStep() {
    return leastStep == 0;
  }

  LevelOrder byLevel() {
    if (byLevel == null) {
      byLevel = new LevelOrder(this);
    }
    return byLevel;
  }

  /** Whether levels alone, and not sizes too, decide which runs may be neighbours. */
  boolean levelsDecide() {
    return minChiSquare == 0;
  }

  double ticks(double gain) {
    return gain / tick;
  }

  boolean penalisesSpread() {
    return ticksPerUnitOfSpread > 0;
  }

  /** In ticks, for a gap of {@code spread} units between the largest and the smallest bin. */
  long penalty(long spread) {
    return Math.round(spread * ticksPerUnitOfSpread);
  }

  /** Checks a binning against every constraint, whatever found it. */
  boolean admit(Segments segments, TrendAutomaton shape) {
    int[] ends = segments.ends;
    if (ends.length < minBins || ends.length > maxBins || ends[ends.length - 1] != runs.preBins) {
      return false;
    }
    int state = 0;
    for (int bin = 0; bin < ends.length; bin++) {
      int run = segments.run(bin);
      if (candidates.numberOf(run) < 0) {
        return false;
      }
      if (bin > 0) {
        state = shape.next(state, segments.start(bin - 1), ends[bin - 1], ends[bin]);
        if (state == TrendAutomaton.BROKEN) {
          return false;
        }
      }
      for (int other = 0; testsAllPairs && other < bin; other++) {
        if (!distinct(segments.run(other), run)) {
          return false;
        }
      }
    }
    return true;
  }
}
