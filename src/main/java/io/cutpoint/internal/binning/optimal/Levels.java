package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A column's cells or categories in order, with running weights. Boundary {@code b} lies between
 * level {@code b - 1} and level {@code b}.
 */
final class Levels {
  /** Keeps comparisons from turning on the rounding of fractional weights. */
  static final double NOISE = 1e-12;

  private final double[] weightBelow;

  /** By series: the events, each class, or the target's distance from its mean in deviations. */
  private final double[][] amountsBelow;

  private final boolean interpolates;

  Levels(List<Tally> tallies) {
    Tally[] levels = tallies.toArray(new Tally[0]);
    weightBelow = new double[levels.length + 1];
    double[] eventsBelow = new double[levels.length + 1];
    boolean allWhole = true;
    boolean binary = true;
    for (int i = 0; i < levels.length; i++) {
      double weight = levels[i].labelled();
      weightBelow[i + 1] = weightBelow[i] + weight;
      eventsBelow[i + 1] = eventsBelow[i] + levels[i].events();
      allWhole &= weight == Math.rint(weight);
      binary &= levels[i].detail() == null;
    }
    amountsBelow =
        binary
            ? new double[][] {eventsBelow}
            : seriesOf(Tally.sum(tallies)).stream()
                .map(series -> runningSums(levels, series))
                .toArray(double[][]::new);
    interpolates = allWhole && binary;
  }

  private static double[] runningSums(Tally[] levels, ToDoubleFunction<Tally> amount) {
    double[] below = new double[levels.length + 1];
    for (int i = 0; i < levels.length; i++) {
      below[i + 1] = below[i] + amount.applyAsDouble(levels[i]);
    }
    return below;
  }

  private static List<ToDoubleFunction<Tally>> seriesOf(Tally total) {
    if (total.detail() instanceof Sums all) {
      double deviation = Math.max(all.deviation(), Double.MIN_NORMAL);
      return List.of(tally -> tally.labelled() * (tally.sums().meanAbove(all) / deviation));
    }
    return total.classes().present().keySet().stream()
        .<ToDoubleFunction<Tally>>map(name -> tally -> tally.classes().weightOf(name))
        .toList();
  }

  /** The squared distance between the targets' means on the two sides of a boundary. */
  double squaredGap(int from, int at, int to) {
    double sum = 0;
    for (double[] below : amountsBelow) {
      double gap =
          (below[at] - below[from]) / weight(from, at) - (below[to] - below[at]) / weight(at, to);
      sum += Math.abs(gap) < NOISE ? 0 : gap * gap;
    }
    return sum;
  }

  int size() {
    return weightBelow.length - 1;
  }

  double weight(int from, int to) {
    return weightBelow[to] - weightBelow[from];
  }

  double events(int from, int to) {
    return amountsBelow[0][to] - amountsBelow[0][from];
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
   * With other weights or targets, a quantile is one of the values.
   */
  void markInterpolatedQuantiles(int parts, BitSet boundaries) {
    double total = weight(0, size());
    for (int k = 1; k < parts; k++) {
      double rank = interpolates ? Math.ceil((total - 1) * k / parts) : total * k / parts;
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
