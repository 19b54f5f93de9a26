package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Brings the classes' summaries onto one set of cells, with a cell at every entry's value. For each
 * gap between cells it sums the doubt: the weight that may have been counted on the wrong side.
 */
final class SharedCells {
  private final double[] values;
  private final double[] counters;

  /** By the cell above the gap, how much more doubt there is than in the gap before. */
  private final double[] doubtSteps;

  /** By the cell above the gap, where a split in that gap will be placed; NaN until needed. */
  private final double[] splits;

  SharedCells(List<? extends RankSummary<?>> summaries) {
    double[] all =
        summaries.stream().flatMapToDouble(summary -> Arrays.stream(summary.values)).toArray();
    Arrays.sort(all);
    int count = 0;
    for (double value : all) {
      if (count == 0 || value != all[count - 1]) {
        all[count++] = value;
      }
    }
    values = Arrays.copyOf(all, count);
    counters = new double[Tally.WIDTH * count];
    doubtSteps = new double[count + 1];
    splits = new double[count];
    Arrays.fill(splits, Double.NaN);
  }

  /** Adds weight to the cell of an entry's value. */
  void add(double value, int outcome, double weight) {
    counters[Tally.WIDTH * firstFrom(value) + outcome] += weight;
  }

  /** Spreads weight evenly between two values. A whole weight is dealt out in whole parts. */
  void spread(double from, double to, int outcome, double weight) {
    double dealt = 0;
    for (int cell = lastUpTo(from); dealt < weight; cell++) {
      double upTo = weight;
      if (cell + 1 < values.length && splitBelow(cell + 1) <= to) {
        double along = (splitBelow(cell + 1) / 2 - from / 2) / (to / 2 - from / 2);
        upTo = along > 0 ? weight * Math.min(1, along) : 0;
        upTo = Decimals.isWhole(weight) ? Math.rint(upTo) : upTo;
      }
      counters[Tally.WIDTH * cell + outcome] += upTo - dealt;
      dealt = upTo;
    }
  }

  /** Notes that {@code weight} could lie on either side of any split above from and up to to. */
  void doubt(double from, double to, double weight) {
    doubtSteps[lastUpTo(from) + 1] += weight;
    doubtSteps[firstFrom(to) + 1] -= weight;
  }

  private double splitBelow(int cell) {
    if (Double.isNaN(splits[cell])) {
      splits[cell] = Decimals.shortestBetween(values[cell - 1], values[cell]);
    }
    return splits[cell];
  }

  private int firstFrom(double value) {
    int found = Arrays.binarySearch(values, value);
    return found >= 0 ? found : -found - 1;
  }

  private int lastUpTo(double value) {
    int found = Arrays.binarySearch(values, value);
    return found >= 0 ? found : -found - 2;
  }

  Histogram toHistogram() {
    List<Cell> cells = new ArrayList<>(values.length);
    double doubt = 0;
    double error = 0;
    for (int cell = 0; cell < values.length; cell++) {
      doubt += doubtSteps[cell];
      error = Math.max(error, doubt);
      Tally tally = Tally.at(counters, cell);
      if (tally.total() > 0) {
        cells.add(Cell.of(values[cell], values[cell], tally));
      }
    }
    return new Histogram(cells, error);
  }
}
