package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import org.jspecify.annotations.Nullable;

/**
 * HPBIN's 10,000 equal buckets, between bounds that the caller knows beforehand.
 *
 * <p>It is stored as a count, the occupied buckets and the moments. A bucket has a flag for several
 * values, its least value and its tally, and if flagged its greatest value, its mean less the
 * least, and its sum of squared deviations.
 */
final class BucketStore implements NumberStore {
  private final double min;
  private final double max;
  private final Edges edges;
  private final SlotCells cells;
  private final Moments moments = new Moments();

  BucketStore(double min, double max) {
    this.min = min;
    this.max = max;
    this.edges = Edges.equalWidth(min, max, Edges.HPBIN_BUCKETS);
    this.cells = new SlotCells(edges, TargetType.BINARY);
  }

  @Override
  public void read(ByteReader in) {
    Histogram stored = Histogram.read(in, TargetType.BINARY);
    in.check(!stored.straddles(edges), "a cell is too wide");
    cells.add(stored);
    moments.addFrom(in);
  }

  Edges edges() {
    return edges;
  }

  @Override
  public void add(
      double[] x, byte[] outcomes, double @Nullable [] w, int size, @Nullable Labels y) {
    for (int row = 0; row < size; row++) {
      if (x[row] < min || x[row] > max) {
        throw Errors.invalid(
            "the value %s lies outside the buckets sketch's bounds, %s to %s; widen the options \"min\" and \"max\", or use the grid sketch"
                .formatted(Decimals.text(x[row]), Decimals.text(min), Decimals.text(max)));
      }
    }
    cells.add(x, outcomes, w, size, null);
    moments.add(x, w, size);
  }

  @Override
  public void merge(NumberStore other) {
    cells.add(other.histogram());
    moments.merge(other.moments());
  }

  @Override
  public Histogram histogram() {
    return cells.histogram();
  }

  @Override
  public Moments moments() {
    return moments;
  }

  @Override
  public void write(ByteWriter out) {
    histogram().write(out);
    moments.write(out);
  }
}
