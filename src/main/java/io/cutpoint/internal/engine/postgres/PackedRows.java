package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows that C buffered, laid out as {@code packed_rows.h} says, into batches of columns.
 */
final class PackedRows {
  /** A batch of this many values stays in the processor's cache until the core has read it. */
  private static final int BATCH_VALUES = 8192;

  /** But many columns take turns in the cache, and each needs enough rows to be worth its turn. */
  private static final int WIDE_BATCH_ROWS = 1 << 15;

  /** At once, so that the loop over a column is worth starting. */
  private static final int LEAST_ROWS_UNPACKED = 64;

  private static final int NARROW = 3;
  private static final int NULL_TEXT = -1;

  private final @Nullable Column y;
  private final @Nullable Column w;
  private final List<Column> xs = new ArrayList<>();
  private final List<Column> inRowOrder = new ArrayList<>();
  private final int capacity;
  private final RecentTexts texts;

  /** Null if a row holds text, and so has no fixed size. */
  private final double @Nullable [] interleaved;

  /**
   * @param types the letters of the target, the weight and each value
   * @param capacity the most rows in a batch
   */
  PackedRows(String types, int capacity) {
    int width = widthOf(types);
    this.capacity = capacity;
    texts = new RecentTexts(types.contains("t") ? (long) capacity * width : 1);
    y = addColumn(types.charAt(0));
    w = addColumn(types.charAt(1));
    for (int i = 2; i < types.length(); i++) {
      addColumn(types.charAt(i));
      xs.add(inRowOrder.get(inRowOrder.size() - 1));
    }
    interleaved =
        types.contains("t")
            ? null
            : new double
                [Math.min(capacity, Math.max(LEAST_ROWS_UNPACKED, BATCH_VALUES / width)) * width];
  }

  /** With batches of a size that suits these rows. */
  static PackedRows toRead(String types, ByteBuffer bytes) {
    int width = widthOf(types);
    int leastRowSize = width * (types.contains("t") ? Integer.BYTES : Double.BYTES);
    return new PackedRows(
        types,
        Math.min(
            width > NARROW ? WIDE_BATCH_ROWS : BATCH_VALUES / width,
            bytes.remaining() / leastRowSize + 1));
  }

  private static int widthOf(String types) {
    if (types.length() < 3 || types.indexOf('-', 2) >= 0) {
      throw TypeLetters.damagedPartial();
    }
    return types.replace("-", "").length();
  }

  int capacity() {
    return capacity;
  }

  /** The next batch, which reuses the arrays of the last. */
  Rows next(ByteBuffer bytes) {
    return new Rows(
        interleaved == null ? readMixed(bytes) : readNumbers(bytes, interleaved), xs, y, w);
  }

  private @Nullable Column addColumn(char letter) {
    ValueType type = TypeLetters.of(letter);
    if (type == null) {
      return null;
    }
    Column column =
        type == ValueType.TEXT
            ? Column.ofTexts(new String[capacity])
            : Column.ofNumbers(type, new double[capacity]);
    inRowOrder.add(column);
    return column;
  }

  private int readNumbers(ByteBuffer bytes, double[] values) {
    int width = inRowOrder.size();
    DoubleBuffer doubles = bytes.asDoubleBuffer();
    int size = Math.min(capacity, doubles.remaining() / width);
    if (size == 0) {
      throw TypeLetters.damagedPartial();
    }
    if (width == 1) {
      doubles.get(inRowOrder.get(0).numbers(), 0, size);
    } else {
      for (int from = 0; from < size; from += values.length / width) {
        int to = Math.min(size, from + values.length / width);
        doubles.get(values, 0, (to - from) * width);
        for (int i = 0; i < width; i++) {
          copyEvery(width, values, i, inRowOrder.get(i).numbers(), from, to);
        }
      }
    }
    bytes.position(bytes.position() + size * width * Double.BYTES);
    return size;
  }

  private static void copyEvery(
      int step, double[] values, int first, double[] column, int from, int to) {
    for (int row = from, at = first; row < to; row++, at += step) {
      column[row] = values[at];
    }
  }

  private int readMixed(ByteBuffer bytes) {
    Column[] columns = inRowOrder.toArray(new Column[0]);
    int size = 0;
    for (; size < capacity && bytes.hasRemaining(); size++) {
      for (Column column : columns) {
        if (column.type() == ValueType.TEXT) {
          column.texts()[size] = readText(bytes);
        } else {
          require(bytes, Double.BYTES);
          column.numbers()[size] = bytes.getDouble();
        }
      }
    }
    return size;
  }

  private @Nullable String readText(ByteBuffer bytes) {
    require(bytes, Integer.BYTES);
    int size = bytes.getInt();
    if (size == NULL_TEXT) {
      return null;
    }
    require(bytes, size);
    return texts.take(bytes, size);
  }

  static void require(ByteBuffer bytes, int size) {
    if (size < 0 || size > bytes.remaining()) {
      throw TypeLetters.damagedPartial();
    }
  }
}
