package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

/** The bins that could start at one boundary, best first. Reused, to spare allocation. */
final class BestRuns {
  final int[] candidates;
  final long[] values;
  int size;

  BestRuns(int capacity) {
    candidates = new int[capacity];
    values = new long[capacity];
  }

  /** Ranks those of the candidates that start at a boundary which have a value. */
  void fill(long[] valueOf, Candidates all, int start) {
    size = 0;
    for (int candidate = all.firstAt(start); candidate < all.countFrom(start); candidate++) {
      if (valueOf[candidate] != IMPOSSIBLE) {
        add(candidate, valueOf[candidate]);
      }
    }
  }

  /** An insertion sort: longer bins tend to be worth less, so they arrive nearly in order. */
  void add(int candidate, long value) {
    int at = size++;
    for (; at > 0 && values[at - 1] < value; at--) {
      candidates[at] = candidates[at - 1];
      values[at] = values[at - 1];
    }
    candidates[at] = candidate;
    values[at] = value;
  }
}
