package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Draws a number for each row from a hash of its cells, so that the order of the rows changes
 * nothing. Equal rows are counted, in 8 to 24 bytes for each distinct row, and their numbers are
 * spread evenly.
 */
final class RowDraws {
  private static final long COUNT_MASK = (1 << 16) - 1;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Open addressing: the top 48 bits of a row's hash, and how often it was met; 0 where free. */
  private long[] seen = new long[1 << 10];

  private int size;

  /** From 0 to 1. */
  Column draws(int rows, int columns, IntBinaryOperator hashOfCell) {
    double[] draws = new double[rows];
    for (int row = 0; row < draws.length; row++) {
      long hash = 0;
      for (int column = 0; column < columns; column++) {
        hash = (hash + hashOfCell.applyAsInt(row, column) + 1) * GOLDEN;
        hash ^= hash >>> 29;
      }
      long key = hash * GOLDEN & ~COUNT_MASK;
      draws[row] = ((key + copyNumber(key) * GOLDEN) >>> 11) * 0x1p-53;
    }
    return Column.ofNumbers(ValueType.NUMBER, draws);
  }

  private long copyNumber(long key) {
    if (4L * size > 3L * seen.length) {
      long[] old = seen;
      seen = new long[2 * old.length];
      Arrays.stream(old)
          .filter(entry -> entry != 0)
          .forEach(entry -> seen[slotOf(entry & ~COUNT_MASK)] = entry);
    }
    int slot = slotOf(key);
    size += seen[slot] == 0 ? 1 : 0;
    long copy = (seen[slot] & COUNT_MASK) % COUNT_MASK + 1;
    seen[slot] = key | copy;
    return copy;
  }

  private int slotOf(long key) {
    int slot = (int) (key >>> 16) & (seen.length - 1);
    while (seen[slot] != 0 && (seen[slot] & ~COUNT_MASK) != key) {
      slot = (slot + 1) & (seen.length - 1);
    }
    return slot;
  }
}
