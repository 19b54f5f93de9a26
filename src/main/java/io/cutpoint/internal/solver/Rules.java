package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.util.Cancellation;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jspecify.annotations.Nullable;

/** What each run gains as a bin, and every constraint but the trend. */
final class Rules {

  /** A gamma above this coarsens the ticks, so that its penalty still fits in a long. */
  private static final double LARGE_GAMMA = 1024;

  final Runs runs;

  /** In ticks, less the cost of a bin; {@code IMPOSSIBLE} where a run may not be a bin. */
  final long[] gains;

  /** How many of the gains are possible. */
  final int possibleRuns;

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

  Rules(Problem problem) {
    runs = problem.runs;
    minBins = (int) Math.max(1, problem.limitOr(Option.MIN_N_BINS, 1));
    maxBins = (int) Math.min(runs.preBins, problem.limitOr(Option.MAX_N_BINS, runs.preBins));
    leastStep = runs.leastStep(problem);
    minChiSquare = runs.inUnits(chiSquareAt(problem.limitOr(Option.MAX_PVALUE, 1)));
    testsAllPairs = problem.testAllPairs && minChiSquare > 0;
    tick = Segments.TICK * Math.max(1, problem.gamma / LARGE_GAMMA);
    ticksPerUnitOfSpread = problem.gamma / tick / runs.size[runs.whole()];
    gains = new long[runs.size.length];
    possibleRuns = fillGains(problem);
  }

  private static double chiSquareAt(double pValue) {
    if (pValue >= 1) {
      return 0;
    }
    double root = InverseErfc.value(pValue);
    return 2 * root * root;
  }

  private int fillGains(Problem problem) {
    Runs.Range size =
        runs.range(
            Limits.weightOf(problem.limitOr(Option.MIN_BIN_SIZE, 0), runs.tableWeight),
            Limits.weightOf(
                problem.limitOr(Option.MAX_BIN_SIZE, Double.POSITIVE_INFINITY), runs.tableWeight));
    IntPredicate withinLimits = runs.within(problem);
    IntPredicate fits =
        run -> runs.size[run] > 0 && size.holds(runs.size[run]) && withinLimits.test(run);
    // 0 where it is not yet known.
    long[] byKind = new long[runs.kinds()];
    PureStretches stretches =
        new PureStretches(problem, run -> ticksOf(run, fits, byKind) != IMPOSSIBLE);
    Arrays.fill(gains, IMPOSSIBLE);
    int possible = 0;
    for (int start = 0; start < runs.preBins; start++) {
      Cancellation.check();
      int fixed = problem.fixedEnds.nextSetBit(start + 1);
      int lastEnd = fixed < 0 ? runs.preBins : fixed;
      for (int end = start + 1, run = runs.id(start, end); end <= lastEnd; end++, run++) {
        if (stretches.allows(start, end)) {
          gains[run] = ticksOf(run, fits, byKind);
          possible += gains[run] == IMPOSSIBLE ? 0 : 1;
        }
      }
    }
    return possible;
  }

  private long ticksOf(int run, IntPredicate fits, long[] byKind) {
    if (byKind.length == 0) {
      return ticksOf(run, fits);
    }
    int kind = runs.kind(run);
    if (byKind[kind] == 0) {
      byKind[kind] = ticksOf(run, fits);
    }
    return byKind[kind];
  }

  private long ticksOf(int run, IntPredicate fits) {
    double gain = fits.test(run) ? runs.gain(run) : Double.NaN;
    return Double.isNaN(gain) ? IMPOSSIBLE : Math.round(gain / tick) - Segments.BIN_COST;
  }

  /** The gains, with runs outside these sizes made impossible. */
  long[] gainsWithin(long smallest, long largest) {
    long[] within = gains.clone();
    for (int run = 0; run < within.length; run++) {
      if (runs.size[run] < smallest || runs.size[run] > largest) {
        within[run] = IMPOSSIBLE;
      }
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
      int run = segments.run(runs, bin);
      if (gains[run] == IMPOSSIBLE) {
        return false;
      }
      if (bin > 0) {
        state = shape.next(state, segments.start(bin - 1), ends[bin - 1], ends[bin]);
        if (state == TrendAutomaton.BROKEN) {
          return false;
        }
      }
      for (int other = 0; testsAllPairs && other < bin; other++) {
        if (!distinct(segments.run(runs, other), run)) {
          return false;
        }
      }
    }
    return true;
  }
}
