package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.RadixSort;
import java.util.Arrays;
import java.util.List;

/**
 * The candidates by level. In this order each comes after all that may follow it in a monotone
 * trend, so one sweep gives every one its best successor.
 *
 * <p>An item is a candidate as one number: from the top, a key for its level, its number and its
 * run.
 */
final class LevelOrder {
  /** Room for the most pre-bins that {@link Runs} takes. */
  private static final int NUMBER_BITS = 21;

  private static final int NUMBER_SHIFT = 2 * Runs.BOUNDARY_BITS;
  private static final int KEY_SHIFT = NUMBER_SHIFT + NUMBER_BITS;

  /** Keys are sorted by two digits. Runs that they cannot tell apart are then compared exactly. */
  private static final int DIGIT_BITS = 10;

  private static final int SHORT_STRETCH = 16;

  private final Rules rules;
  private final Runs runs;

  /** Among equal levels the numbers rise in both, which puts later starts first. */
  private final long[] rising;

  private final long[] falling;

  LevelOrder(Rules rules) {
    this.rules = rules;
    runs = rules.runs;
    // Every level is a mean of the pre-bins' levels.
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int start = 0; start < runs.preBins; start++) {
      int run = Runs.id(start, start + 1);
      least = runs.size(run) > 0 ? Math.min(least, runs.level(run)) : least;
      most = runs.size(run) > 0 ? Math.max(most, runs.level(run)) : most;
    }
    // Keys that differ by more than 1 then differ as their levels do, despite any rounding.
    double width =
        Math.max(
            (most - least) / ((1 << (2 * DIGIT_BITS)) - 2),
            Runs.CLEAR_GAP * Math.max(-least, most) + Double.MIN_NORMAL);
    boolean equalKeysAreTies = runs.leastGap() > 3 * width;
    rising = items(least, 1 / width);
    falling = new long[rising.length];
    RadixSort.byDigit(rising, falling, KEY_SHIFT, DIGIT_BITS);
    RadixSort.byDigit(falling, rising, KEY_SHIFT + DIGIT_BITS, DIGIT_BITS);
    for (int from = 0, to = 1; from < rising.length; from = to++) {
      while (to < rising.length && (rising[to] >> KEY_SHIFT) - (rising[to - 1] >> KEY_SHIFT) <= 1) {
        to++;
      }
      if (equalKeysAreTies || to == from + 1) {
        mirror(from, to);
      } else {
        orderExactly(from, to);
      }
    }
  }

  private long[] items(double least, double scale) {
    int[] candidates = rules.candidates.runs;
    long[] items = new long[candidates.length];
    for (int i = 0; i < items.length; i++) {
      long key = (int) ((runs.level(candidates[i]) - least) * scale);
      items[i] = key << KEY_SHIFT | (long) i << NUMBER_SHIFT | candidates[i];
    }
    return items;
  }

  /** Copies runs of one level into the falling order. */
  private void mirror(int from, int to) {
    int place = rising.length - to;
    do {
      falling[place++] = rising[from++];
    } while (from != to);
  }

  private void orderExactly(int from, int to) {
    if (to - from > SHORT_STRETCH) {
      List<Long> sorted = Arrays.stream(rising, from, to).boxed().sorted(this::compare).toList();
      for (int i = from; i < to; i++) {
        rising[i] = sorted.get(i - from);
      }
    }
    for (int next = from + 1; next < to; next++) {
      long item = rising[next];
      int at = next;
      for (; at > from && compare(rising[at - 1], item) > 0; at--) {
        rising[at] = rising[at - 1];
      }
      rising[at] = item;
    }
    for (int first = from, next = from + 1; next <= to; next++) {
      if (next == to || runs.compare(runOf(rising[next]), runOf(rising[first])) != 0) {
        mirror(first, next);
        first = next;
      }
    }
  }

  private int compare(long first, long second) {
    int byLevel = runs.compare(runOf(first), runOf(second));
    return byLevel != 0 ? byLevel : numberOf(first) - numberOf(second);
  }

  /**
   * Raises each candidate's value on the left to its gain plus its best successor's value on the
   * right. The two may be one array.
   *
   * @param direction 1 if the bins must rise, -1 if fall
   */
  void extend(long[] left, long[] right, long[] gains, int direction) {
    long[] order = direction > 0 ? falling : rising;
    long[] bestFrom = new long[runs.preBins + 1];
    Arrays.fill(bestFrom, IMPOSSIBLE);
    if (rules.needsNoStep()) {
      for (long item : order) {
        raise(item, left, gains, bestFrom);
        offer(item, right, bestFrom);
      }
      return;
    }
    for (int i = 0, offered = 0; i < order.length; i++) {
      while (offered < i && rules.apart(runOf(order[i]), runOf(order[offered]))) {
        offer(order[offered++], right, bestFrom);
      }
      raise(order[i], left, gains, bestFrom);
    }
  }

  private static void offer(long item, long[] right, long[] bestFrom) {
    int start = Runs.startOf(runOf(item));
    bestFrom[start] = max(bestFrom[start], right[numberOf(item)]);
  }

  private static void raise(long item, long[] left, long[] gains, long[] bestFrom) {
    int candidate = numberOf(item);
    long best = bestFrom[Runs.endOf(runOf(item))];
    if (best != IMPOSSIBLE && gains[candidate] != IMPOSSIBLE) {
      left[candidate] = max(left[candidate], gains[candidate] + best);
    }
  }

  private static int runOf(long item) {
    return (int) item & ((1 << NUMBER_SHIFT) - 1);
  }

  private static int numberOf(long item) {
    return (int) (item >>> NUMBER_SHIFT) & ((1 << NUMBER_BITS) - 1);
  }

  /** Without a branch. Values are at least {@code IMPOSSIBLE}, so their difference fits. */
  private static long max(long one, long other) {
    long lead = one - other;
    return one - (lead & (lead >> 63));
  }
}
