package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * HPBIN's Winsorized and trimmed means. The tails are whole buckets, so they can differ in size.
 *
 * <p>With n values, m of them between the tails, and SS the squared deviations of the clamped
 * values, the standard errors are {@code (n - 1) / (m - 1) sqrt(SS / (n (n - 1)))} and {@code
 * sqrt(SS / (m (m - 1)))}, on m - 1 degrees of freedom.
 */
final class Winsorization {
  private final List<Cell> middle;
  private final double total;
  private final double left;
  private final double right;

  /**
   * @param cells cells that straddle no bucket's edge
   */
  Winsorization(Histogram cells, Edges buckets, double rate) {
    List<Cell> all = cells.cells();
    total = cells.weight();
    double wanted = Decimals.shareOf(rate, total);
    int leftCells = tailCells(all, buckets, wanted, 0, 1);
    int rightCells = tailCells(all, buckets, wanted, all.size() - 1, -1);
    if (leftCells + rightCells >= all.size()) {
      throw Errors.fitFailed(
          "no values are left between the Winsorized tails, which take whole buckets of 1/10,000"
              + " of the range: the column is nearly constant or has a far outlier; lower"
              + " winsor_rate, or use method quantile");
    }
    middle = all.subList(leftCells, all.size() - rightCells);
    left = weight(all.subList(0, leftCells));
    right = weight(all.subList(all.size() - rightCells, all.size()));
  }

  double low() {
    return middle.get(0).min();
  }

  double high() {
    return middle.get(middle.size() - 1).max();
  }

  Map<Statistic, Double> statistics() {
    // Offsets from the low end keep the digits that raw sums lose when the mean dwarfs the spread.
    double range = high() - low();
    double kept = weight(middle);
    double sum = 0;
    for (Cell cell : middle) {
      sum += cell.weight() * offset(cell);
    }
    double mean = (sum + right * range) / total;
    double squares = left * mean * mean + right * (range - mean) * (range - mean);
    for (Cell cell : middle) {
      squares += cell.squares() + cell.weight() * (offset(cell) - mean) * (offset(cell) - mean);
    }
    double freedom = kept > 1 ? kept - 1 : Double.NaN;
    Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
    statistics.put(Statistic.WINSORIZED_MIN, low());
    statistics.put(Statistic.WINSORIZED_MAX, high());
    statistics.put(Statistic.WINSORIZED_MEAN, low() + mean);
    statistics.put(
        Statistic.WINSORIZED_SE,
        (total - 1) / freedom * Math.sqrt(squares / (total * (total - 1))));
    statistics.put(Statistic.TRIMMED_MEAN, low() + sum / kept);
    statistics.put(Statistic.TRIMMED_SE, Math.sqrt(squares / (kept * freedom)));
    statistics.put(Statistic.LEFT_COUNT, left);
    statistics.put(Statistic.LEFT_PERCENT, 100 * left / total);
    statistics.put(Statistic.RIGHT_COUNT, right);
    statistics.put(Statistic.RIGHT_PERCENT, 100 * right / total);
    statistics.put(Statistic.DF, Math.max(0, kept - 1));
    return statistics;
  }

  private double offset(Cell cell) {
    return cell.min() - low() + cell.meanOffset();
  }

  /** How many cells, from one end, make up the fewest whole buckets that hold the wanted weight. */
  private static int tailCells(
      List<Cell> cells, Edges buckets, double wanted, int start, int step) {
    double weight = 0;
    int bucket = -1;
    int taken = 0;
    for (; taken < cells.size(); taken++) {
      Cell cell = cells.get(start + step * taken);
      int slot = buckets.slotOf(cell.min());
      if (weight >= wanted && slot != bucket) {
        break;
      }
      weight += cell.weight();
      bucket = slot;
    }
    return taken;
  }

  private static double weight(List<Cell> cells) {
    return cells.stream().mapToDouble(Cell::weight).sum();
  }
}
