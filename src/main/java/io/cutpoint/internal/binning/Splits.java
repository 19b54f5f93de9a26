package io.cutpoint.internal.binning;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The splits of HPBIN's bucket, quantile and pseudo-quantile methods, given a finite value.
 *
 * <p>Ranks are {@code n k / B}, unrounded for pseudo-quantiles. SAS describes adding {@code 1 / B}
 * repeatedly, which can drift by one rank.
 */
final class Splits {
  private Splits() {}

  static Edges edges(List<Double> splits) {
    return Edges.of(splits.stream().mapToDouble(split -> split).toArray());
  }

  static List<Double> equalWidth(double low, double high, int bins, ValueType type) {
    return low == high
        ? List.of()
        : Arrays.stream(Edges.equalWidth(low, high, bins, type).distinct()).boxed().toList();
  }

  /**
   * Each bin ends with the value at its rank and all its ties; the next value is the split. If the
   * greatest value holds every rank, it is parted from the rest.
   */
  static List<Double> quantile(Distribution values, int bins) {
    double below = values.negativeInfinities().total();
    double total = below + values.sketched().weight() + values.positiveInfinities().total();
    double[] ranks = new double[bins - 1];
    for (int k = 1; k < bins; k++) {
      // An infinity cannot be parted from the finite value next to it.
      ranks[k - 1] = Math.max(Double.MIN_VALUE, total * k / bins - below);
    }
    Histogram cells = values.resolving(ranks);
    int last = cells.cells().size() - 1;
    List<Double> splits =
        Arrays.stream(ranks)
            .mapToInt(rank -> cells.cellAt(rank) + 1)
            .distinct()
            .filter(next -> next <= last)
            .mapToObj(next -> cells.cells().get(next).min())
            .toList();
    return splits.isEmpty() && last > 0 ? List.of(cells.cells().get(last).min()) : splits;
  }

  /** Each bin ends with the first bucket that brings the cumulative count to its target. */
  static List<Double> pseudoQuantile(Edges buckets, List<Tally> tallies, int bins) {
    double total = Tally.sum(tallies).total();
    int lastOccupied = tallies.size() - 1;
    while (tallies.get(lastOccupied).total() == 0) {
      lastOccupied--;
    }
    List<Double> splits = new ArrayList<>();
    double cumulative = 0;
    int target = 1;
    for (int bucket = 0; bucket < lastOccupied; bucket++) {
      cumulative += tallies.get(bucket).total();
      int before = target;
      while (target < bins && cumulative * bins >= target * total) {
        target++;
      }
      if (target > before) {
        splits.add(buckets.get(bucket));
      }
    }
    return splits.isEmpty() && cumulative > 0 ? List.of(buckets.get(lastOccupied - 1)) : splits;
  }

  /** The next bin takes over an empty bin's range; at the top, the previous one does. */
  static List<Double> withoutEmptyBins(List<Double> splits, List<Tally> tallies) {
    List<Double> kept = new ArrayList<>();
    for (int bin = 0; bin < splits.size(); bin++) {
      if (tallies.get(bin).total() > 0) {
        kept.add(splits.get(bin));
      }
    }
    boolean lastIsEmpty = tallies.get(splits.size()).total() == 0;
    return lastIsEmpty && !kept.isEmpty() ? kept.subList(0, kept.size() - 1) : kept;
  }
}
