package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.targets.Tally;
import java.util.BitSet;
import java.util.List;

/**
 * A column's cells or categories in order, with running weights. Boundary {@code b} lies between
 * level {@code b - 1} and level {@code b}.
 */
final class Levels {
  /** Keeps comparisons from turning on the rounding of fractional weights. */
  static final double NOISE = 1e-12;

  private final double[] weightBelow;
  private final double[] eventsBelow;
  private final boolean whole;

  Levels(List<Tally> tallies) {
    weightBelow = new double[tallies.size() + 1];
    eventsBelow = new double[tallies.size() + 1];
    boolean allWhole = true;
    for (int i = 0; i < tallies.size(); i++) {
      Tally tally = tallies.get(i);
      weightBelow[i + 1] = weightBelow[i] + tally.labelled();
      eventsBelow[i + 1] = eventsBelow[i] + tally.events();
      allWhole &= tally.labelled() == Math.rint(tally.labelled());
    }
    whole = allWhole;
  }

  int size() {
    return weightBelow.length - 1;
  }

  double weight(int from, int to) {
    return weightBelow[to] - weightBelow[from];
  }

  double events(int from, int to) {
    return eventsBelow[to] - eventsBelow[from];
  }

  /** The level that holds the weight just above {@code rank}. */
  private int levelAt(double rank) {
    int low = 0;
    int high = size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (weightBelow[middle + 1] > rank * (1 + NOISE)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Marks the boundaries nearest to the quantiles {@code k / parts}. */
  void markNearQuantiles(int parts, BitSet boundaries) {
    for (int k = 1; k < parts; k++) {
      double rank = weight(0, size()) * k / parts;
      int level = levelAt(rank);
      boolean lower = 2 * rank <= (weightBelow[level] + weightBelow[level + 1]) * (1 + NOISE);
      mark((lower && level > 0) || level == size() - 1 ? level : level + 1, boundaries);
    }
  }

  /** Marks both sides of each quantile's level, which covers every usual rule for quantiles. */
  void markAroundQuantiles(int parts, BitSet boundaries) {
    for (int k = 1; k < parts; k++) {
      int level = levelAt(weight(0, size()) * k / parts);
      mark(level, boundaries);
      mark(level + 1, boundaries);
    }
  }

  /**
   * Marks the boundaries that splits at linearly interpolated quantiles would make, taking whole
   * weights as copies of a row. A quantile at the least value splits above it, not in vain below.
   */
  void markInterpolatedQuantiles(int parts, BitSet boundaries) {
    double total = weight(0, size());
    for (int k = 1; k < parts; k++) {
      double rank = whole ? Math.ceil((total - 1) * k / parts) : total * k / parts;
      mark(Math.max(1, levelAt(rank)), boundaries);
    }
  }

  void markEqualWidths(int parts, BitSet boundaries) {
    for (int k = 1; k < parts; k++) {
      mark((int) Math.ceil((size() - 1.0) * k / parts), boundaries);
    }
  }

  private void mark(int boundary, BitSet boundaries) {
    if (boundary > 0 && boundary < size()) {
      boundaries.set(boundary);
    }
  }
}
