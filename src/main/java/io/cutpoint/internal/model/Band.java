package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows whose scores lie from {@code min} to {@code max}.
 *
 * @param mean their mean score
 */
public record Band(double min, double max, Tally tally, double mean) {
  /** With the rows of a band of higher scores. */
  public Band plus(Band above) {
    Tally both = tally.plus(above.tally);
    double share = above.tally.total() / both.total();
    return new Band(
        min,
        above.max,
        both,
        Math.max(min, Math.min(above.max, mean * (1 - share) + above.mean * share)));
  }

  /**
   * Joins ascending bands into about equal ones, which end at the quantiles and keep ties whole.
   */
  public static List<Band> join(List<Band> bands, int count) {
    double total = bands.stream().mapToDouble(band -> band.tally.total()).sum();
    List<Band> joined = new ArrayList<>();
    double below = 0;
    double reached = -1;
    for (Band band : bands) {
      double quantile = Math.floor(count * below / total + 1e-9);
      boolean isLastOfTwo = joined.size() == 1 && band.equals(bands.get(bands.size() - 1));
      joined.add(
          quantile > reached || isLastOfTwo ? band : joined.remove(joined.size() - 1).plus(band));
      reached = quantile;
      below += band.tally.total();
    }
    return joined;
  }
}
