package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import java.util.Arrays;

/**
 * Where the distinct levels are few, a running maximum over them gives every bin its best
 * successor. The levels of a small group jump about, which makes the searches of a {@link
 * Staircase} slow.
 */
final class BestByRank extends Successors {
  private final int[] ranks;

  /** A rank's place is this plus the rank times the direction, so that successors lie higher. */
  private final int origin;

  private final long[] best;

  BestByRank(Runs runs, Trend trend, LevelRanks ranks) {
    super(runs, trend);
    this.ranks = ranks.byRun;
    origin = direction > 0 ? 0 : ranks.count - 1;
    best = new long[ranks.count];
    Arrays.fill(best, IMPOSSIBLE);
  }

  @Override
  void extend(long[] left, long[] right, long[] gains, int middle) {
    int lowest = best.length;
    int highest = -1;
    double leastLevel = leastLevels[middle];
    for (int run = runs.id(middle, middle + 1), last = runs.id(middle, runs.preBins);
        run <= last;
        run++) {
      if (right[run] == IMPOSSIBLE || direction * runs.level[run] < leastLevel) {
        continue;
      }
      int place = origin + direction * ranks[run];
      best[place] = max(best[place], right[run]);
      lowest = Math.min(lowest, place);
      highest = Math.max(highest, place);
    }
    if (highest >= 0) {
      accumulate(lowest, highest);
      raise(left, gains, middle, lowest, highest);
      Arrays.fill(best, lowest, highest + 1, IMPOSSIBLE);
    }
  }

  private void accumulate(int lowest, int highest) {
    long most = IMPOSSIBLE;
    for (int place = highest; place >= lowest; place--) {
      most = Math.max(most, best[place]);
      best[place] = most;
    }
  }

  private void raise(long[] left, long[] gains, int middle, int lowest, int highest) {
    int run = runs.id(0, middle);
    for (int start = 0; start < middle; run -= runs.preBins - start, start++) {
      int place = origin + direction * ranks[run];
      if (place <= highest && gains[run] != IMPOSSIBLE) {
        left[run] = max(left[run], gains[run] + best[Math.max(place, lowest)]);
      }
    }
  }

  /** Without a branch. Values are at least {@code IMPOSSIBLE}, so their difference fits. */
  private static long max(long one, long other) {
    long lead = one - other;
    return one - (lead & (lead >> 63));
  }
}
