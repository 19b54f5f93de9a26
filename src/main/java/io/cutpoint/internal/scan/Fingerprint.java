package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sum of a hash of each row. It ignores their order, so it shows whether two scans saw the same
 * rows.
 */
public final class Fingerprint {
  private static final int CHUNK = 1024;
  private static final long MISSING = Double.doubleToLongBits(Double.NaN);

  private Fingerprint() {}

  public static long of(Rows rows) {
    Column y = rows.y();
    if (rows.xs().size() == 1
        && rows.x().type() != ValueType.TEXT
        && y != null
        && y.type() != ValueType.TEXT
        && rows.w() == null
        && rows.groups() == null) {
      return ofPairs(rows.x().numbers(), y.numbers(), rows.size());
    }
    long[] hashes = new long[Math.min(CHUNK, rows.size())];
    long sum = 0;
    for (int from = 0; from < rows.size(); from += CHUNK) {
      sum += hashChunk(rows, from, Math.min(CHUNK, rows.size() - from), hashes);
    }
    return sum;
  }

  /** The same sum in one loop, for the commonest kind of rows. */
  private static long ofPairs(double[] x, double[] y, int size) {
    long sum = 0;
    for (int row = 0; row < size; row++) {
      sum += mixed(mixed(1, Double.doubleToLongBits(x[row])), Double.doubleToLongBits(y[row]));
    }
    return sum;
  }

  private static long hashChunk(Rows rows, int from, int size, long[] hashes) {
    Arrays.fill(hashes, 1);
    for (Column x : rows.xs()) {
      mix(x, from, size, hashes);
    }
    mix(rows.y(), from, size, hashes);
    mix(rows.w(), from, size, hashes);
    long sum = 0;
    for (int i = 0; i < size; i++) {
      sum += hashes[i] * rows.count(from + i);
    }
    return sum;
  }

  private static void mix(@Nullable Column column, int from, int size, long[] hashes) {
    if (column == null) {
      return;
    }
    if (column.type() == ValueType.TEXT) {
      mixTexts(column.texts(), from, size, hashes);
    } else {
      mixNumbers(column.numbers(), from, size, hashes);
    }
  }

  private static void mixTexts(@Nullable String[] texts, int from, int size, long[] hashes) {
    for (int i = 0; i < size; i++) {
      String text = texts[from + i];
      hashes[i] = mixed(hashes[i], text == null ? MISSING : text.hashCode());
    }
  }

  private static void mixNumbers(double[] numbers, int from, int size, long[] hashes) {
    for (int i = 0; i < size; i++) {
      hashes[i] = mixed(hashes[i], Double.doubleToLongBits(numbers[from + i]));
    }
  }

  private static long mixed(long hash, long bits) {
    long product = (hash + (bits ^ (bits >>> 32))) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
