package io.cutpoint.internal.solver;

import io.cutpoint.internal.options.Option;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Rules out bins that no best binning has, which is most of them. Both rules rest on this: moving
 * rows so that two bins' rates part always gains, and where a rate thereby meets its other
 * neighbour's, those bins merge at no loss and the trend still holds.
 *
 * <p>Take a split between two pre-bins that hold only one and the same class. Handing one of them
 * across gains. So such a split stays only where a bin beside it is tight: it would be too small,
 * or lack a class, without that pre-bin.
 *
 * <p>Take a bin that can be cut into a rising pair of bins, and elsewhere into a falling pair. One
 * of those cuts gains under any trend, unless the number of bins is capped.
 */
final class UselessRuns {
  /** Those that the argument holds for: a bin may always grow, and neighbours may always merge. */
  private static final Set<Option> LIMITS =
      EnumSet.of(
          Option.MIN_BIN_SIZE,
          Option.MIN_BIN_N_EVENT,
          Option.MIN_BIN_N_NONEVENT,
          Option.MAX_N_BINS);

  private static final Set<Trend> TRENDS =
      EnumSet.of(
          Trend.NONE,
          Trend.ASCENDING,
          Trend.DESCENDING,
          Trend.PEAK,
          Trend.VALLEY,
          Trend.AUTO,
          Trend.AUTO_ASC_DESC);

  private final Runs runs;
  private final boolean mayAddBins;

  /** By boundary, the other end of the tight bin that starts or ends there; 0 and -1 for none. */
  private final int[] tightEnd;

  private final int[] tightStart;

  /** By boundary, whether a bin that is not tight may start there. */
  private final boolean[] mayStart;

  /** The boundaries where such a bin may end, and by boundary how many there are up to it. */
  private final int[] freeEnds;

  private final int[] freeEndsUpTo;

  /** For one start, the extreme levels of the bins that reach up to so many of those ends. */
  private final double[] highest;

  private final double[] lowest;

  /** CP-SAT gets every bin, and so stays an independent check. */
  UselessRuns(Problem problem, boolean isAlone, IntPredicate mayBeBin) {
    runs = problem.runs;
    boolean applies =
        isAlone
            && runs.gainsInformationValue()
            && TRENDS.contains(problem.trend)
            && LIMITS.containsAll(problem.limits.keySet())
            && problem.gamma == 0
            && problem.fixedEnds.isEmpty()
            && !problem.useCpSat;
    mayAddBins = applies && problem.limitOr(Option.MAX_N_BINS, runs.preBins) >= runs.preBins;
    tightEnd = new int[runs.preBins + 1];
    tightStart = new int[runs.preBins + 1];
    highest = new double[runs.preBins + 1];
    lowest = new double[runs.preBins + 1];
    mayStart = new boolean[runs.preBins + 1];
    for (int at = 0; at <= runs.preBins; at++) {
      mayStart[at] = !applies || at == 0 || at == runs.preBins || !runs.isInPureStretch(at);
    }
    boolean[] mayEnd = mayStart.clone();
    findTightBins(applies ? mayBeBin : run -> true, mayEnd);
    freeEnds = new int[runs.preBins];
    freeEndsUpTo = new int[runs.preBins + 1];
    for (int end = 1; end <= runs.preBins; end++) {
      freeEnds[freeEndsUpTo[end - 1]] = end;
      freeEndsUpTo[end] = freeEndsUpTo[end - 1] + (mayEnd[end] ? 1 : 0);
    }
  }

  /**
   * The shortest bin from each start is tight at its end, and the shortest to each end likewise.
   */
  private void findTightBins(IntPredicate mayBeBin, boolean[] mayEnd) {
    for (int start = 0, end = 1; end <= runs.preBins; ) {
      if (start < end && mayBeBin.test(Runs.id(start, end))) {
        mayStart[end] = true;
        tightEnd[start++] = end;
      } else {
        if (start > 0) {
          mayEnd[start - 1] = true;
        }
        tightStart[end++] = start - 1;
      }
    }
  }

  /** Fills in where the bins from {@code start} may end, and returns how many ends there are. */
  int listEnds(int start, int lastEnd, int[] ends) {
    int tight = tightEnd[start];
    if (tight == 0) {
      return 0;
    }
    double notable =
        runs.tableWeight / runs.inWeight(runs.size(Runs.id(start, tight))) * Runs.NOTABLE_SHARE;
    int first = freeEndsUpTo[tight];
    highest[first] = lowest[first] = levelOf(start, tight);
    ends[0] = tight;
    int count = mayStart[start] || tightStart[tight] == start ? 1 : 0;
    for (int i = first;
        i < freeEndsUpTo[lastEnd] && (mayStart[start] || tightStart[freeEnds[i]] == start);
        i++) {
      double level = levelOf(start, freeEnds[i]);
      int cuts = Math.max(first, freeEndsUpTo[tightStart[freeEnds[i]]]);
      ends[count] = freeEnds[i];
      count +=
          isNegative(highest[cuts] - level - notable) | isNegative(level - lowest[cuts] - notable);
      highest[i + 1] = Math.max(highest[i], level);
      lowest[i + 1] = Math.min(lowest[i], level);
    }
    return count;
  }

  /** Equal levels give the second rule nothing to go on. */
  private double levelOf(int start, int end) {
    return mayAddBins ? runs.level(Runs.id(start, end)) : 0;
  }

  /** 1 or 0, without a branch. */
  private static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
