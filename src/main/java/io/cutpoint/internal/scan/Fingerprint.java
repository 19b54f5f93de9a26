package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sum of a hash of each row. It ignores their order, so it shows whether two scans saw the same
 * rows.
 */
public final class Fingerprint {
  private static final long MISSING = Double.doubleToRawLongBits(Double.NaN);

  private Fingerprint() {}

  public static long of(Rows rows) {
    Map<Object, Object> derived = rows.derived();
    long[] ofOutcomes =
        derived == null
            ? ofOutcomes(rows)
            : (long[]) derived.computeIfAbsent(Fingerprint.class, key -> ofOutcomes(rows));
    if (rows.xs().size() == 1 && rows.x().type() != ValueType.TEXT && rows.groups() == null) {
      return sumWith(rows.x().numbers(), ofOutcomes);
    }
    long[] hashes = ofOutcomes.clone();
    for (Column x : rows.xs()) {
      mix(x, hashes);
    }
    long sum = 0;
    for (int row = 0; row < hashes.length; row++) {
      sum += hashes[row] * rows.count(row);
    }
    return sum;
  }

  private static long[] ofOutcomes(Rows rows) {
    long[] hashes = new long[rows.size()];
    Arrays.fill(hashes, 1);
    mix(rows.y(), hashes);
    mix(rows.w(), hashes);
    return hashes;
  }

  /** The same sum in one loop, for the commonest kind of rows. */
  private static long sumWith(double[] x, long[] hashes) {
    long sum = 0;
    for (int row = 0; row < hashes.length; row++) {
      sum += mixed(hashes[row], Double.doubleToRawLongBits(x[row]));
    }
    return sum;
  }

  private static void mix(@Nullable Column column, long[] hashes) {
    if (column == null) {
      return;
    }
    if (column.type() == ValueType.TEXT) {
      mixTexts(column.texts(), hashes);
    } else {
      mixNumbers(column.numbers(), hashes);
    }
  }

  private static void mixTexts(@Nullable String[] texts, long[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      String text = texts[row];
      hashes[row] = mixed(hashes[row], text == null ? MISSING : text.hashCode());
    }
  }

  private static void mixNumbers(double[] numbers, long[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      hashes[row] = mixed(hashes[row], Double.doubleToRawLongBits(numbers[row]));
    }
  }

  private static long mixed(long hash, long bits) {
    long product = (hash + (bits ^ (bits >>> 32))) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
