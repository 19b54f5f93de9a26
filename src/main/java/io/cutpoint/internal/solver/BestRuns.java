package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

/** The bins that could start at one boundary, best first. Reused, to spare allocation. */
final class BestRuns {
  final int[] runs;
  final long[] values;
  int size;

  BestRuns(int capacity) {
    runs = new int[capacity];
    values = new long[capacity];
  }

  /** Ranks the possible runs among {@code count} consecutive ids. */
  void fill(long[] valueOfRun, int firstRun, int count) {
    size = 0;
    for (int run = firstRun; run < firstRun + count; run++) {
      if (valueOfRun[run] != IMPOSSIBLE) {
        add(run, valueOfRun[run]);
      }
    }
  }

  /** An insertion sort: longer bins tend to be worth less, so runs arrive nearly in order. */
  void add(int run, long value) {
    int at = size++;
    for (; at > 0 && values[at - 1] < value; at--) {
      runs[at] = runs[at - 1];
      values[at] = values[at - 1];
    }
    runs[at] = run;
    values[at] = value;
  }
}
