package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Cancellation;

/**
 * At each boundary, the runs that start there in order of level. When levels alone decide who may
 * be neighbours, those that may follow a run downwards are a prefix of that order, and upwards a
 * suffix. Found once, this makes each step of the programme a running maximum.
 */
final class LevelOrder {
  private final Rules rules;
  private final Runs runs;

  /** Each boundary's allowed runs, in the places that the ids of all its runs span. */
  private final int[] sorted;

  private final int[] counts;

  /** By run, how many of the next boundary's lowest runs may follow it downwards. */
  private final int[] lower;

  /** By run, how many of the next boundary's highest runs may follow it upwards. */
  private final int[] higher;

  private final long[] bestOfFirst;

  LevelOrder(Rules rules) {
    this.rules = rules;
    runs = rules.runs;
    sorted = new int[runs.size.length];
    lower = new int[sorted.length];
    higher = new int[sorted.length];
    counts = new int[runs.preBins];
    bestOfFirst = new long[runs.preBins + 1];
    for (int middle = 1; middle < runs.preBins; middle++) {
      Cancellation.check();
      sortRunsFrom(middle);
      placeRunsUpTo(middle);
    }
  }

  /**
   * An insertion sort: a run's level changes slowly as it grows, so they arrive nearly in order.
   */
  private void sortRunsFrom(int middle) {
    int first = runs.id(middle, middle + 1);
    int last = runs.id(middle, runs.preBins);
    boolean rising = runs.level[(3 * first + last) / 4] <= runs.level[last];
    int end = first;
    for (int i = 0; i <= last - first; i++) {
      int run = rising ? first + i : last - i;
      if (rules.gains[run] != IMPOSSIBLE) {
        int at = end++;
        for (; at > first && runs.compare(sorted[at - 1], run) > 0; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = run;
      }
    }
    counts[middle] = end - first;
  }

  private void placeRunsUpTo(int middle) {
    int first = runs.id(middle, middle + 1);
    int end = first + counts[middle];
    int place = first;
    for (int start = 0; start < middle; start++) {
      int run = runs.id(start, middle);
      if (rules.gains[run] == IMPOSSIBLE) {
        continue;
      }
      while (place > first && runs.compare(sorted[place - 1], run) >= 0) {
        place--;
      }
      while (place < end && runs.compare(sorted[place], run) < 0) {
        place++;
      }
      int firstUp = place;
      while (firstUp < end && !rules.apart(run, sorted[firstUp])) {
        firstUp++;
      }
      int endDown = place;
      while (endDown < end && runs.compare(sorted[endDown], run) == 0) {
        endDown++;
      }
      while (endDown > first && !rules.apart(run, sorted[endDown - 1])) {
        endDown--;
      }
      lower[run] = endDown - first;
      higher[run] = end - firstUp;
    }
  }

  /** Raises each run that ends at {@code middle} to its gain plus its best successor's value. */
  void extend(long[] left, long[] right, long[] gains, int middle, int direction) {
    int count = counts[middle];
    int from = runs.id(middle, middle + 1) + (direction > 0 ? count - 1 : 0);
    bestOfFirst[0] = IMPOSSIBLE;
    for (int i = 0; i < count; i++) {
      bestOfFirst[i + 1] = Math.max(bestOfFirst[i], right[sorted[from - direction * i]]);
    }
    int[] successors = direction > 0 ? higher : lower;
    for (int start = 0; start < middle; start++) {
      int run = runs.id(start, middle);
      long best = bestOfFirst[successors[run]];
      if (best != IMPOSSIBLE && gains[run] != IMPOSSIBLE) {
        left[run] = Math.max(left[run], gains[run] + best);
      }
    }
  }
}
