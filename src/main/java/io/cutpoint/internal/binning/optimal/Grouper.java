package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.function.Function;

/**
 * Makes bins of a column's levels: its cells, its given pre-bins, or its categories.
 *
 * @param cuts gives the splits, or the categories, that make bins of the grouped levels
 */
record Grouper<T>(
    List<Tally> levels, boolean isOrdered, Grouping grouping, Function<List<int[]>, List<T>> cuts) {

  interface Grouping {
    /**
     * The levels in each bin. A level in none of them falls in the other bin.
     *
     * @param levels those of the column, or a fold's part of them
     */
    Placement<int[]> group(List<Tally> levels, SolverSetup setup);
  }
}
