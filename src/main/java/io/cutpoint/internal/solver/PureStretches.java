package io.cutpoint.internal.solver;

import io.cutpoint.internal.options.Option;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Rules out bins that no best binning has, which in a small group is most of them.
 *
 * <p>Take a split between two pre-bins that hold only one and the same class. Handing one of them
 * across, so that the two bins' rates move apart, gains. If a rate thereby meets its other
 * neighbour's, those bins merge at no loss and the trend still holds. So such a split stays only
 * where a bin beside it is tight: it would be too small, or lack a class, without that pre-bin.
 */
final class PureStretches {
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

  /** By boundary, the other end of the tight bin that starts or ends there; 0 and -1 for none. */
  private final int[] tightEnd;

  private final int[] tightStart;

  /** By boundary, whether a bin that is not tight may start or end there. */
  private final boolean[] mayStart;

  private final boolean[] mayEnd;

  /** CP-SAT gets every bin, and so stays an independent check. */
  PureStretches(Problem problem, boolean isAlone, IntPredicate mayBeBin) {
    Runs runs = problem.runs;
    boolean applies =
        isAlone
            && TRENDS.contains(problem.trend)
            && LIMITS.containsAll(problem.limits.keySet())
            && problem.gamma == 0
            && problem.fixedEnds.isEmpty()
            && !problem.useCpSat;
    tightEnd = new int[runs.preBins + 1];
    tightStart = new int[runs.preBins + 1];
    mayStart = new boolean[runs.preBins + 1];
    boolean hasStretch = false;
    for (int at = 0; at <= runs.preBins; at++) {
      mayStart[at] = !applies || at == 0 || at == runs.preBins || !runs.isInPureStretch(at);
      hasStretch |= !mayStart[at];
    }
    mayEnd = mayStart.clone();
    if (hasStretch) {
      findTightBins(runs, mayBeBin);
    }
  }

  /**
   * The shortest bin from each start is tight at its end, and the shortest to each end likewise.
   */
  private void findTightBins(Runs runs, IntPredicate mayBeBin) {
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
    int count = 0;
    int tight = tightEnd[start];
    if (mayStart[start]) {
      for (int end = start + 1; end <= lastEnd; end++) {
        ends[count] = end;
        count += mayEnd[end] | end == tight ? 1 : 0;
      }
    } else {
      for (int end = start + 1; end <= lastEnd && tightStart[end] <= start; end++) {
        if (tightStart[end] == start && (mayEnd[end] || end == tight)) {
          ends[count++] = end;
        }
      }
    }
    return count;
  }
}
