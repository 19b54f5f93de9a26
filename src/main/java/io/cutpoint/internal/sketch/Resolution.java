package io.cutpoint.internal.sketch;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How finely a database must group the values of one {@link Grid}, so that the groups' ends give
 * the very grid that the rows would. It starts from a guess, and learns from each answer.
 */
public final class Resolution {
  /** An estimate of the cells may be too high, and too coarse a guess costs another scan. */
  private static final double LEEWAY = 1.15;

  private final int exactBudget;
  private final int budget;
  private int shift;

  /** Whether more distinct values have been seen than the grid keeps exactly. */
  private boolean isCoarse;

  private Resolution(int exactBudget, int budget) {
    this.exactBudget = exactBudget;
    this.budget = budget;
  }

  public static Resolution ofSketch(SketchSettings settings) {
    int cells = (int) settings.accuracy();
    return new Resolution(GridStore.EXACT_FACTOR * cells, cells);
  }

  /** Of the grid that a {@link Probe} lays over a cell. */
  public static Resolution ofWindow(Cell cell, int budget) {
    Resolution resolution = new Resolution(budget, budget);
    resolution.guessFrom(List.of(Span.of(cell.min(), cell.max(), cell.weight())));
    return resolution;
  }

  /** The last bits of a double that may differ within a group; 0 to group by value. */
  public int shift() {
    return shift;
  }

  /** The most distinct values that the grid keeps exactly. */
  public int exactBudget() {
    return exactBudget;
  }

  /** About how many groups of one outcome to expect at most. */
  public int cells() {
    return isCoarse ? budget : exactBudget;
  }

  /** Takes the database's word that there are more values than the grid keeps exactly. */
  public void assumeCoarse() {
    isCoarse = true;
  }

  /** Guesses the shift, as if the rows of each of these disjoint spans were spread evenly. */
  public void guessFrom(Collection<Span> spans) {
    double wanted = isCoarse ? LEEWAY * budget : 3.0 * exactBudget;
    shift = 0;
    while (shift < Long.SIZE - 1 && spans.stream().mapToDouble(this::cellsIn).sum() > wanted) {
      shift++;
    }
  }

  private double cellsIn(Span span) {
    double places = 1.0 + (prefix(span.max(), shift) - prefix(span.min(), shift));
    boolean isWhole = span.min() % 1 == 0 && span.max() % 1 == 0;
    places = isWhole ? Math.min(places, span.max() - span.min() + 1) : places;
    return -places * Math.expm1(-span.rows() / places);
  }

  /**
   * Whether each group lies within one cell of the grid. If not, the next guess is finer.
   *
   * @param areAll false if there were too many groups to fetch; the next guess is then no finer
   */
  public boolean isSettledBy(List<Span> groups, boolean areAll) {
    int needed = shiftOfEnds(groups);
    if (!areAll) {
      shift = Math.max(shift, needed);
      return false;
    }
    if (groups.stream()
        .allMatch(group -> prefix(group.min(), needed) == prefix(group.max(), needed))) {
      return true;
    }
    Map<Long, Span> ofAllOutcomes = new HashMap<>();
    for (Span group : groups) {
      ofAllOutcomes.merge(
          prefix(group.min(), shift),
          group,
          (one, other) ->
              Span.of(
                  Math.min(one.min(), other.min()),
                  Math.max(one.max(), other.max()),
                  one.rows() + other.rows()));
    }
    int finer = Math.max(0, shift - 2);
    guessFrom(ofAllOutcomes.values());
    shift = Math.min(shift, finer);
    return false;
  }

  /** The shift of a grid over the groups' ends. That of a grid over all their rows is no less. */
  private int shiftOfEnds(List<Span> groups) {
    long[] keys = new long[2 * groups.size()];
    Arrays.setAll(
        keys, i -> Grid.keyOf(i % 2 == 0 ? groups.get(i / 2).min() : groups.get(i / 2).max()));
    Arrays.sort(keys);
    // Two neighbours share a cell once the shift has removed every bit in which they differ.
    int[] joinedAt = new int[Long.SIZE + 1];
    for (int i = 1; i < keys.length; i++) {
      joinedAt[Long.SIZE - Long.numberOfLeadingZeros(keys[i - 1] ^ keys[i])]++;
    }
    int cells = keys.length - joinedAt[0];
    isCoarse |= cells > exactBudget;
    int least = 0;
    while (isCoarse && (least == 0 || cells > budget)) {
      cells -= joinedAt[++least];
    }
    return least;
  }

  private static long prefix(double value, int shift) {
    return Grid.keyOf(value) >> shift;
  }
}
