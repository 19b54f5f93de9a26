package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.targets.Tally;
import java.util.List;

/** Makes bins of a column's levels: its cells, its given pre-bins, or its categories. */
interface Grouper<T> {
  List<Tally> levels();

  boolean isOrdered();

  /**
   * The levels in each bin. A level in none of them falls in the other bin.
   *
   * @param levels those of {@link #levels}, or a fold's part of them
   */
  Placement<int[]> group(List<Tally> levels, SolverSetup setup);

  /** The splits, or the categories, that make these bins. */
  List<T> cuts(List<int[]> groups);
}
