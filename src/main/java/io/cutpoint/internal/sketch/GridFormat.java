package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;

/**
 * The bytes of a {@link Grid}: varints for the shift and the number of cells, then the cells in
 * ascending order. Each has its least key less the previous cell's greatest (at first, less -2^63),
 * its greatest key less its least if the shift is above 0, and its tally. A key is a double's bits
 * as a signed number, with the lower 63 inverted if it is negative.
 */
final class GridFormat {
  private static final int LEAST_CELL_BYTES = 4;

  private GridFormat() {}

  /** Replaces the cells of a grid, which gives the budgets and the type of target. */
  static void read(ByteReader in, Grid grid) {
    int shift = in.readInt(Long.SIZE - 1);
    int size = in.readLength(LEAST_CELL_BYTES);
    in.check(
        shift == 0 ? size <= grid.exactBudget : size > 0 && size <= grid.budget,
        "its number of cells is wrong");
    grid.startOver(shift, size);
    long previous = Long.MIN_VALUE;
    for (int cell = 0; cell < size; cell++) {
      long min = previous + in.readVarLong();
      long max = shift == 0 ? min : min + in.readVarLong();
      in.check(cell == 0 || previous >> shift < min >> shift, "cells are out of order");
      in.check(min <= max && min >> shift == max >> shift, "a cell is too wide");
      in.check(isOrdinary(min) && isOrdinary(max), "a value is not finite");
      Tally tally = Tally.read(in, grid.target);
      in.check(tally.total() > 0, "a cell is empty");
      grid.append(min, max, tally);
      previous = max;
    }
  }

  /** Writes a grid that is within its budget. */
  static void write(Grid grid, ByteWriter out) {
    out.writeVarLong(grid.shift());
    out.writeVarLong(grid.size());
    long previous = Long.MIN_VALUE;
    for (int cell : grid.inOrder()) {
      long min = grid.leastKey(cell);
      out.writeVarLong(min - previous);
      previous = grid.greatestKey(cell);
      if (!grid.isExact()) {
        out.writeVarLong(previous - min);
      }
      grid.tally(cell).write(out);
    }
  }

  /** Key -1 is -0.0, which is stored as 0.0. */
  private static boolean isOrdinary(long key) {
    return Double.isFinite(Grid.valueOf(key)) && key != -1;
  }
}
