package io.cutpoint.internal.solver;

import io.cutpoint.internal.util.Cancellation;
import java.util.Arrays;

/**
 * A price for each cell and for each bin, such that no tile gains more than it costs. The prices of
 * the whole grid then bound what any tiling gains, and a tile's loss says how much of that it gives
 * up.
 */
final class TilePrices {
  private static final int STEPS = 1500;
  private static final double COOLING = 0.995;

  private final TilingProblem problem;
  private final int[][] cells;
  private double[] ofCells;
  private double ofBin;

  /** What no tiling exceeds. */
  final double bound;

  /** Lowers the bound by subgradient steps on the rule that each cell is covered once. */
  TilePrices(TilingProblem problem) {
    this.problem = problem;
    cells =
        problem.tiles().stream()
            .map(tile -> tile.area().cells(problem.rows()))
            .toArray(int[][]::new);
    double[] prices = new double[problem.columns() * problem.rows()];
    ofCells = prices.clone();
    double step =
        problem.tiles().stream().mapToDouble(tile -> Math.abs(tile.gain())).max().orElse(0) / 10;
    double least = Double.POSITIVE_INFINITY;
    double perBin = 0;
    for (int i = 0; i < STEPS; i++, step *= COOLING) {
      Cancellation.check();
      double[] settled = prices.clone();
      double[] excess = new double[prices.length];
      int chosen = choose(prices, perBin, settled, excess);
      int bins =
          perBin > 0
              ? problem.maxBins()
              : perBin < 0
                  ? problem.minBins()
                  : Math.max(problem.minBins(), Math.min(chosen, problem.maxBins()));
      double total = Arrays.stream(settled).sum() + perBin * bins;
      if (total < least) {
        least = total;
        ofCells = settled;
        ofBin = perBin;
      }
      double length =
          Math.sqrt(
              Arrays.stream(excess).map(each -> each * each).sum() + Math.pow(chosen - bins, 2));
      if (length == 0) {
        break;
      }
      for (int cell = 0; cell < prices.length; cell++) {
        prices[cell] += step * excess[cell] / length;
      }
      double next = perBin + step * (chosen - bins) / length;
      perBin = next * perBin < 0 ? 0 : next;
    }
    bound = least;
  }

  /**
   * Takes at each corner the tile that gains most over its price, and returns how many do.
   *
   * @param settled is raised by those gains
   * @param excess is set to how much more than once each cell is covered
   */
  private int choose(double[] prices, double perBin, double[] settled, double[] excess) {
    int[] best = new int[prices.length];
    double[] surplus = new double[prices.length];
    for (int tile = 0; tile < cells.length; tile++) {
      double over = problem.tiles().get(tile).gain() - perBin - sum(prices, tile);
      if (over > surplus[cells[tile][0]]) {
        surplus[cells[tile][0]] = over;
        best[cells[tile][0]] = tile;
      }
    }
    Arrays.fill(excess, -1);
    int chosen = 0;
    for (int corner = 0; corner < prices.length; corner++) {
      if (surplus[corner] > 0) {
        chosen++;
        settled[corner] += surplus[corner];
        Arrays.stream(cells[best[corner]]).forEach(cell -> excess[cell]++);
      }
    }
    return chosen;
  }

  private double sum(double[] prices, int tile) {
    double sum = 0;
    for (int cell : cells[tile]) {
      sum += prices[cell];
    }
    return sum;
  }

  double lossOf(int tile) {
    return sum(ofCells, tile) + ofBin - problem.tiles().get(tile).gain();
  }
}
