package io.cutpoint.internal.solver;

import java.util.Arrays;

/**
 * One step of the programme in one direction, when levels alone decide who may be neighbours.
 * Reused at each boundary, to spare allocation.
 */
abstract class Successors {
  /** Far more than the relative error of a level. */
  private static final double MARGIN = 1e-9;

  final Runs runs;
  final int direction;

  /**
   * By start, times the direction. Bins that rise from the first pre-bin on cannot reach a run
   * below their mean, so its value is never asked for.
   */
  final double[] leastLevels;

  Successors(Runs runs, Trend trend) {
    this.runs = runs;
    direction = trend.firstDirection();
    leastLevels = new double[runs.preBins];
    Arrays.fill(leastLevels, Double.NEGATIVE_INFINITY);
    // A monotone table also serves after a turn, where any level may come.
    for (int start = 1; trend.turnsFreely() && start < runs.preBins; start++) {
      double before = direction * runs.level[runs.id(0, start)];
      leastLevels[start] = before - MARGIN * Math.abs(before) - Runs.CLEAR_GAP;
    }
  }

  /** For the first direction of a trend. */
  static Successors of(Rules rules, Trend trend) {
    LevelRanks ranks = rules.needsNoStep() ? rules.runs.ranks() : null;
    return ranks == null ? new Staircase(rules, trend) : new BestByRank(rules.runs, trend, ranks);
  }

  /** Raises each run that ends at {@code middle} to its gain plus its best successor's value. */
  abstract void extend(long[] left, long[] right, long[] gains, int middle);
}
