package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Tally;

/**
 * The rows whose values lie from {@code min} to {@code max}.
 *
 * @param meanOffset their mean less {@code min}, which stays accurate when values dwarf the spread
 * @param squares their sum of squared deviations from that mean
 */
public record Cell(double min, double max, Tally tally, double meanOffset, double squares) {
  /** A cell without sums, whose rows are taken to lie at its middle. */
  public static Cell of(double min, double max, Tally tally) {
    return new Cell(min, max, tally, max / 2 - min / 2, 0);
  }

  public double weight() {
    return tally.total();
  }

  public boolean isSingleValue() {
    return min == max;
  }

  /** The value at a share of the way from min to max. */
  double interpolate(double share) {
    return Math.max(min, Math.min(max, min * (1 - share) + max * share));
  }

  /** The estimated weight of the rows below {@code x}, which lies above min and at most at max. */
  Tally estimateBelow(double x) {
    double along = (x / 2 - min / 2) / (max / 2 - min / 2);
    double position = Double.isNaN(along) ? 0.5 : along;
    // One row is known to lie at each end; the others are spread evenly.
    double share = weight() >= 2 ? (1 + (weight() - 2) * position) / weight() : position;
    return tally.map(weight -> part(weight, share));
  }

  private static double part(double weight, double share) {
    return weight == Math.rint(weight) ? Math.rint(weight * share) : weight * share;
  }
}
