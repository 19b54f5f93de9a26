package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sees that all statements of a job meet the same rows, where no snapshot promises that. */
final class ConsistencyCheck {
  /** Sums of doubles depend on their order by far less. */
  private static final double ROUNDING = 1e-9;

  private static final String ROWS = "rows";

  private final Map<Object, Long> exact = new HashMap<>();
  private final Map<Object, Double> rounded = new HashMap<>();

  /** Fails if this figure had another value before. */
  void require(Object figure, long value) {
    if (exact.computeIfAbsent(figure, first -> value) != value) {
      throw Errors.dataChanged();
    }
  }

  /** Likewise for a sum, whose terms have this sum of sizes. */
  void requireClose(Object figure, double sum, double sizes) {
    if (Math.abs(rounded.computeIfAbsent(figure, first -> sum) - sum) > ROUNDING * sizes) {
      throw Errors.dataChanged();
    }
  }

  /** Every statement over all rows must count as many. */
  void requireRows(long rows) {
    require(ROWS, rows);
  }

  /** The greatest long until a statement has counted them. */
  long mostRows() {
    return exact.getOrDefault(ROWS, Long.MAX_VALUE);
  }

  /** Fails unless the finer cells hold just the rows that an earlier scan found in the cell. */
  static void requireDivision(Cell cell, List<Cell> finer) {
    if (finer.isEmpty()
        || finer.get(0).min() != cell.min()
        || finer.get(finer.size() - 1).max() != cell.max()
        || !Tally.sum(finer.stream().map(Cell::tally).toList()).isCloseTo(cell.tally())) {
      throw Errors.dataChanged();
    }
  }
}
