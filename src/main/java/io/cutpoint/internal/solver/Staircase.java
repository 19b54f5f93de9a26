package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

/**
 * Keeps the runs at a boundary that are worth following. Whatever may precede a run may precede one
 * whose level lies further on, so a run counts only if it is worth more than all of those. The
 * levels of such runs advance while their values fall, and a bin's best successor is the first that
 * may follow it.
 */
final class Staircase extends Successors {
  private final Rules rules;
  private final int[] steps;

  /** Times the direction, so that they rise. */
  private final double[] levels;

  private final long[] values;
  private int size;

  Staircase(Rules rules, Trend trend) {
    super(rules.runs, trend);
    this.rules = rules;
    steps = new int[runs.preBins];
    levels = new double[runs.preBins];
    values = new long[runs.preBins];
  }

  @Override
  void extend(long[] left, long[] right, long[] gains, int middle) {
    build(right, runs.id(middle, middle + 1), runs.id(middle, runs.preBins), leastLevels[middle]);
    if (size > 0) {
      raise(left, gains, middle);
    }
  }

  /** Runs of similar length are alike, so each search starts where the last one ended. */
  private void build(long[] valueOfRun, int first, int last, double leastLevel) {
    size = 0;
    int richer = 0;
    for (int run = first; run <= last; run++) {
      long value = valueOfRun[run];
      double level = direction * runs.level[run];
      if (value == IMPOSSIBLE || level < leastLevel) {
        continue;
      }
      while (richer > 0 && values[richer - 1] < value) {
        richer--;
      }
      while (richer < size && values[richer] >= value) {
        richer++;
      }
      if (richer == 0 || !reaches(richer - 1, run, level)) {
        insert(richer, run, level, value);
      }
    }
  }

  /** The run replaces the poorer steps that do not lie beyond it. */
  private void insert(int at, int run, double level, long value) {
    int beyond = at;
    while (beyond < size && !reaches(beyond, run, level)) {
      beyond++;
    }
    if (beyond != at + 1 && beyond < size) {
      System.arraycopy(steps, beyond, steps, at + 1, size - beyond);
      System.arraycopy(levels, beyond, levels, at + 1, size - beyond);
      System.arraycopy(values, beyond, values, at + 1, size - beyond);
    }
    size += at + 1 - beyond;
    steps[at] = run;
    levels[at] = level;
    values[at] = value;
  }

  private void raise(long[] left, long[] gains, int middle) {
    int place = 0;
    int run = runs.id(0, middle);
    for (int start = 0; start < middle; run -= runs.preBins - start, start++) {
      double level = direction * runs.level[run];
      if (level < leastLevels[start] || gains[run] == IMPOSSIBLE) {
        continue;
      }
      while (place > 0 && reaches(place - 1, run, level)) {
        place--;
      }
      while (place < size && !reaches(place, run, level)) {
        place++;
      }
      int next = place;
      while (next < size && !rules.apart(run, steps[next])) {
        next++;
      }
      if (next < size) {
        left[run] = Math.max(left[run], gains[run] + values[next]);
      }
    }
  }

  /** Whether a step lies at or beyond a run's level. */
  private boolean reaches(int step, int run, double level) {
    double gap = levels[step] - level;
    return gap > Runs.CLEAR_GAP
        || (gap >= -Runs.CLEAR_GAP && direction * runs.compare(steps[step], run) >= 0);
  }
}
