package io.cutpoint.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.internal.solver.TilingProblem.Slope;
import io.cutpoint.internal.solver.TilingProblem.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TilingSolverTest {
  @Test
  void findsTheBestOfAllTilings() {
    int solvable = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int columns = 1 + random.nextInt(4);
      int rows = 2 + random.nextInt(3);
      List<Tile> tiles =
          Rectangle.all(columns, rows).stream()
              .filter(area -> random.nextInt(5) > 0)
              .map(
                  area ->
                      new Tile(
                          area,
                          random.nextDouble() * Math.sqrt(area.cells(rows).length),
                          area.left() + area.top() + 2 * random.nextGaussian(),
                          random.nextDouble()))
              .toList();
      int least = 1 + random.nextInt(4);
      TilingProblem problem =
          new TilingProblem(
              columns,
              rows,
              tiles,
              new Slope(random.nextInt(3) - 1, 0.1),
              new Slope(random.nextInt(2), 0),
              least,
              Math.min(columns * rows, least + random.nextInt(14)),
              seed % 4 == 0 ? 1 : 0,
              100);
      double best = bestOfAll(problem, new ArrayList<>(), new BitSet());
      TilingSolver.Tiling found = TilingSolver.solve(problem);

      assertThat(found == null).as("seed %d", seed).isEqualTo(Double.isInfinite(best));
      if (found != null) {
        solvable++;
        assertThat(worth(problem, found.tiles())).as("seed %d", seed).isCloseTo(best, within(1e-9));
        assertThat(
                found.tiles().stream().flatMapToInt(tile -> Arrays.stream(tile.area().cells(rows))))
            .doesNotHaveDuplicates()
            .hasSize(columns * rows);
      }
    }
    assertThat(solvable).isBetween(150, 299);
  }

  private static double bestOfAll(TilingProblem problem, List<Tile> placed, BitSet covered) {
    int free = covered.nextClearBit(0);
    if (free == problem.columns() * problem.rows()) {
      return worth(problem, placed);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (Tile tile : problem.tiles()) {
      int[] cells =
          tile.area().left() * problem.rows() + tile.area().bottom() == free
              ? tile.area().cells(problem.rows())
              : new int[0];
      if (cells.length > 0 && Arrays.stream(cells).noneMatch(covered::get)) {
        Arrays.stream(cells).forEach(covered::set);
        placed.add(tile);
        best = Math.max(best, bestOfAll(problem, placed, covered));
        placed.remove(placed.size() - 1);
        Arrays.stream(cells).forEach(covered::clear);
      }
    }
    return best;
  }

  private static double worth(TilingProblem problem, List<Tile> tiles) {
    boolean holds = tiles.size() >= problem.minBins() && tiles.size() <= problem.maxBins();
    for (int i = 0; holds && i < tiles.size() * tiles.size(); i++) {
      Tile one = tiles.get(i / tiles.size());
      Tile other = tiles.get(i % tiles.size());
      Rectangle a = one.area();
      Rectangle b = other.area();
      Slope slope =
          a.right() == b.left() && a.bottom() < b.top() && b.bottom() < a.top()
              ? problem.across()
              : a.top() == b.bottom() && a.left() < b.right() && b.left() < a.right()
                  ? problem.upwards()
                  : new Slope(0, 0);
      holds =
          slope.direction() == 0
              || slope.direction() * (other.level() - one.level()) > slope.least();
    }
    DoubleSummaryStatistics shares = tiles.stream().mapToDouble(Tile::share).summaryStatistics();
    return holds
        ? tiles.stream().mapToDouble(Tile::gain).sum()
            - problem.gamma() * (shares.getMax() - shares.getMin())
        : Double.NEGATIVE_INFINITY;
  }
}
