package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan's scan, and sums a hash of each row beside it. The sum ignores row order, so it shows
 * whether two scans saw the same rows on engines that cannot promise one snapshot.
 */
public final class PassScan implements Scan {
  private static final String MAGIC = "CPPS";
  private static final int CHUNK = 1024;
  private static final long MISSING = 0x7FF8000000000000L;

  private final Plan plan;
  private final Scan scan;
  private long fingerprint;

  public PassScan(String encodedPlan) {
    this(Plan.decode(encodedPlan));
  }

  PassScan(Plan plan) {
    this.plan = plan;
    this.scan = plan.request().start();
  }

  /** Merges a pass's state into the scan of its request, and returns its rows' fingerprint. */
  static long unwrap(byte[] state, Scan into) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    long fingerprint = in.readLong();
    into.merge(in.readBytes());
    return fingerprint;
  }

  @Override
  public void add(Rows given) {
    Column y = plan.hasTarget() ? given.y() : null;
    Column w = plan.hasWeight() ? given.w() : null;
    Rows rows = new Rows(given.size(), given.xs(), y, w);
    RowFilter filter = plan.filter();
    scan.add(filter == null ? rows : filter.apply(rows));
    long[] hashes = new long[Math.min(CHUNK, rows.size())];
    for (int from = 0; from < rows.size(); from += CHUNK) {
      fingerprint += hashChunk(rows, from, Math.min(CHUNK, rows.size() - from), hashes);
    }
  }

  @Override
  public void merge(byte[] state) {
    fingerprint += unwrap(state, scan);
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeLong(fingerprint);
    out.writeBytes(scan.state());
    return out.finish();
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
      sum += hashes[i];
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
      double number = numbers[from + i];
      hashes[i] =
          mixed(hashes[i], Double.isNaN(number) ? MISSING : Double.doubleToRawLongBits(number));
    }
  }

  private static long mixed(long hash, long bits) {
    long product = (hash + (bits ^ (bits >>> 32))) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
