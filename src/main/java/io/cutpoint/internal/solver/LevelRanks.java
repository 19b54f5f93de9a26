package io.cutpoint.internal.solver;

/** The place of each run's level among the distinct levels, from 0 for the lowest. */
public final class LevelRanks {
  final int[] byRun;
  final int count;

  public LevelRanks(int[] byRun, int count) {
    this.byRun = byRun;
    this.count = count;
  }
}
