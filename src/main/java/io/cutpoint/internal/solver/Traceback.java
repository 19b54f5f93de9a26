package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Cancellation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the best binning off a solved table, from left to right. When all pairs of bins are tested
 * the table's values are only bounds, and the walk becomes a branch and bound.
 */
final class Traceback {
  /** Granted whatever the time limit, since any bins are of more use than none. */
  private static final int RETREATS_FOR_A_FIRST_ANSWER = 200_000;

  private final Rules rules;
  private final Runs runs;
  private final Candidates candidates;
  private final Deadline deadline;
  private final int[] ends;
  private final int[] chosen;
  private long needed;
  private int retreats;
  private boolean leftmost;
  private int @Nullable [] found;

  private Traceback(Rules rules, Deadline deadline, long floor) {
    this.rules = rules;
    this.deadline = deadline;
    runs = rules.runs;
    candidates = rules.candidates;
    ends = new int[runs.preBins];
    chosen = new int[runs.preBins];
    needed = Math.max(floor, IMPOSSIBLE + 1);
  }

  /** The best binning that gains at least {@code floor}, by the tie rule; null if there is none. */
  static @Nullable Segments best(GainTable table, long floor, Deadline deadline) {
    Traceback walk = new Traceback(table.rules, deadline, floor);
    if (walk.findMostGain(table)) {
      walk.needed -= Segments.TIE + 1;
      walk.leftmost = true;
      walk.visit(table, 0, 0, 0);
    }
    return walk.found == null ? null : new Segments(table.rules, walk.found);
  }

  /**
   * Raises what is needed to just above the most gain, unless no binning has what is needed now.
   */
  private boolean findMostGain(GainTable table) {
    if (rules.testsAllPairs) {
      visit(table, 0, 0, 0);
      return found != null;
    }
    long most = IMPOSSIBLE;
    for (int first = candidates.firstAt(0); first < candidates.countFrom(0); first++) {
      most = Math.max(most, bound(table, 0, 0, first));
    }
    boolean suffices = most >= needed;
    needed = most + 1;
    return suffices;
  }

  /** Tries the ways to go on after {@code bins} bins. Returns true to end the whole walk. */
  private boolean visit(GainTable table, int bins, int state, long gain) {
    int start = bins == 0 ? 0 : ends[bins - 1];
    if (start == runs.preBins) {
      found = Arrays.copyOf(ends, bins);
      needed = gain + 1;
      return leftmost;
    }
    BestRuns ways = new BestRuns(candidates.countFrom(start) - candidates.firstAt(start));
    for (int way = candidates.firstAt(start); way < candidates.countFrom(start); way++) {
      long bound = bound(table, bins, state, way);
      if (bound != IMPOSSIBLE
          && gain + bound >= needed
          && differsFromAll(bins, candidates.runs[way])) {
        ways.add(way, leftmost ? -way : bound);
      }
    }
    for (int i = 0; i < ways.size; i++) {
      int way = ways.candidates[i];
      if (gain + bound(table, bins, state, way) < needed) {
        break;
      }
      if (i > 0 && mustStop()) {
        return true;
      }
      ends[bins] = candidates.end(way);
      chosen[bins] = candidates.runs[way];
      int next = stateOf(table, bins, state, ends[bins]);
      if (visit(table, bins + 1, next, gain + candidates.gains[way])) {
        return true;
      }
    }
    return false;
  }

  private boolean mustStop() {
    if (needed == IMPOSSIBLE + 1 && retreats++ < RETREATS_FOR_A_FIRST_ANSWER) {
      Cancellation.check();
      return false;
    }
    return deadline.stopsSearch();
  }

  private long bound(GainTable table, int bins, int state, int candidate) {
    if (table.gains[candidate] == IMPOSSIBLE) {
      return IMPOSSIBLE;
    }
    int next = stateOf(table, bins, state, candidates.end(candidate));
    return next == TrendAutomaton.BROKEN ? IMPOSSIBLE : table.value(bins, next, candidate);
  }

  private int stateOf(GainTable table, int bins, int state, int end) {
    return bins == 0
        ? 0
        : table.shape.next(state, bins == 1 ? 0 : ends[bins - 2], ends[bins - 1], end);
  }

  private boolean differsFromAll(int bins, int run) {
    for (int bin = 0; rules.testsAllPairs && bin < bins - 1; bin++) {
      if (!rules.distinct(chosen[bin], run)) {
        return false;
      }
    }
    return true;
  }
}
