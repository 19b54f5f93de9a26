package io.cutpoint.internal.sketch;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Arrays;

/**
 * A Greenwald-Khanna summary with weights. An entry stands for the rows at its value and for some
 * below it. The true weight below any point exceeds the entries' weight below it by at most the
 * slack of the next entry, and every slack is at most {@code eps} of the total weight.
 *
 * <p>Merging adds slacks as it adds totals, so the guarantee survives any number of merges. Rows
 * known to be at an entry's value are no part of its slack, so heavy ties cost no accuracy.
 *
 * <p>It is exact up to {@code 1 / eps} distinct values. It is stored as a count, and each entry's
 * value, weight and slack.
 */
final class GkSummary extends RankSummary<GkSummary> {
  private static final int LEAST_ENTRY_BYTES = 10;

  /** Sums of fractional weights depend a little on their order. */
  private static final double ROUNDING = 1 + 1e-6;

  private final double eps;
  private final double[] slacks;

  private GkSummary(double eps, double[] values, double[] weights, double[] slacks) {
    super(values, weights);
    this.eps = eps;
    this.slacks = slacks;
  }

  static GkSummary empty(double eps) {
    return new GkSummary(eps, new double[0], new double[0], new double[0]);
  }

  @Override
  GkSummary ofPoints(double[] values, double[] weights) {
    return new GkSummary(eps, values, weights, new double[values.length]);
  }

  private GkSummary blank(int size) {
    return ofPoints(new double[size], new double[size]);
  }

  @Override
  GkSummary read(ByteReader in) {
    GkSummary read = blank(in.readLength(LEAST_ENTRY_BYTES));
    double widest = 0;
    for (int i = 0; i < read.size(); i++) {
      read.values[i] = in.readFinite() + 0.0;
      read.weights[i] = in.readWeight();
      read.slacks[i] = in.readWeight();
      in.check(i == 0 || read.values[i - 1] < read.values[i], "its entries are out of order");
      in.check(read.weights[i] > 0, "an entry is empty");
      in.check(i > 0 || read.slacks[i] == 0, "its minimum is in doubt");
      widest = Math.max(widest, read.slacks[i]);
    }
    in.check(widest <= ROUNDING * eps * read.totalWeight(), "it is less accurate than its eps");
    return read;
  }

  @Override
  void write(ByteWriter out) {
    out.writeVarLong(size());
    for (int i = 0; i < size(); i++) {
      out.writeDouble(values[i]);
      out.writeWeight(weights[i]);
      out.writeWeight(slacks[i]);
    }
  }

  @Override
  boolean isExact() {
    for (double slack : slacks) {
      if (slack > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  GkSummary plus(GkSummary other) {
    GkSummary sum = blank(size() + other.size());
    int count = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); count++) {
      double mine = i < size() ? values[i] : Double.POSITIVE_INFINITY;
      double theirs = j < other.size() ? other.values[j] : Double.POSITIVE_INFINITY;
      sum.values[count] = Math.min(mine, theirs);
      sum.slacks[count] = (i < size() ? slacks[i] : 0) + (j < other.size() ? other.slacks[j] : 0);
      sum.weights[count] =
          (mine <= theirs ? weights[i++] : 0) + (theirs <= mine ? other.weights[j++] : 0);
    }
    return count > 1 / eps ? sum.compressed(count) : sum.slice(0, count);
  }

  /** Lets each entry absorb those before it while its slack allows. The minimum always stays. */
  private GkSummary compressed(int count) {
    double allowed = eps * totalWeight();
    int kept = count - 1;
    for (int i = count - 2; i >= 0; i--) {
      if (i > 0 && slacks[kept] + weights[i] <= allowed) {
        slacks[kept] += weights[i];
        weights[kept] += weights[i];
      } else {
        kept--;
        values[kept] = values[i];
        weights[kept] = weights[i];
        slacks[kept] = slacks[i];
      }
    }
    return slice(kept, count);
  }

  private GkSummary slice(int from, int to) {
    return new GkSummary(
        eps,
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(weights, from, to),
        Arrays.copyOfRange(slacks, from, to));
  }

  @Override
  void addTo(SharedCells cells, int outcome) {
    for (int i = 0; i < size(); i++) {
      cells.add(values[i], outcome, weights[i]);
      if (slacks[i] > 0) {
        cells.doubt(values[i - 1], values[i], slacks[i]);
      }
    }
  }
}
