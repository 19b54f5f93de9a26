package io.cutpoint.internal.sketch;

import com.tdunning.math.stats.Centroid;
import com.tdunning.math.stats.MergingDigest;
import com.tdunning.math.stats.ScaleFunction;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Decimals;
import java.util.Arrays;

/**
 * A t-digest. The library's {@link MergingDigest} decides which neighbours form a centroid. The
 * centroids are kept here, because the library's hold neither fractional weights nor their least
 * and greatest value. Those ranges keep ties whole and give the error a true bound.
 *
 * <p>It is exact up to {@code 2 * compression} distinct values. It is stored as a count, and each
 * centroid's flag for several values, mean and weight, and if flagged its least and greatest value.
 */
final class Digest extends RankSummary<Digest> {
  private static final int LEAST_ENTRY_BYTES = 10;

  /** The library counts in ints, so weights are given to it as parts of this total. */
  private static final double TOTAL_COUNT = 1 << 30;

  /** Bounds how many single values are heavy enough to be kept out of the centroids. */
  private static final int TIES_PER_COMPRESSION = 4;

  private final double compression;
  private final double[] lows;
  private final double[] highs;

  private Digest(
      double compression, double[] means, double[] weights, double[] lows, double[] highs) {
    super(means, weights);
    this.compression = compression;
    this.lows = lows;
    this.highs = highs;
  }

  static Digest empty(double compression) {
    return new Digest(compression, new double[0], new double[0], new double[0], new double[0]);
  }

  @Override
  Digest ofPoints(double[] values, double[] weights) {
    return new Digest(compression, values, weights, values, values);
  }

  private Digest blank(int size) {
    return new Digest(
        compression, new double[size], new double[size], new double[size], new double[size]);
  }

  private boolean isPoint(int i) {
    return lows[i] == highs[i];
  }

  @Override
  Digest read(ByteReader in) {
    Digest read = blank(in.readLength(LEAST_ENTRY_BYTES));
    for (int i = 0; i < read.size(); i++) {
      boolean wide = in.readBoolean();
      double mean = in.readFinite() + 0.0;
      read.values[i] = mean;
      read.weights[i] = in.readWeight();
      read.lows[i] = wide ? in.readFinite() + 0.0 : mean;
      read.highs[i] = wide ? in.readFinite() + 0.0 : mean;
      in.check(i == 0 || read.values[i - 1] <= mean, "its centroids are out of order");
      in.check(read.weights[i] > 0, "a centroid is empty");
    }
    for (int i = 0; i < read.size(); i++) {
      in.check(
          read.values[0] <= read.lows[i]
              && read.lows[i] <= read.values[i]
              && read.values[i] <= read.highs[i]
              && read.highs[i] <= read.values[read.size() - 1],
          "a centroid's range is wrong");
    }
    return read;
  }

  @Override
  void write(ByteWriter out) {
    out.writeVarLong(size());
    for (int i = 0; i < size(); i++) {
      out.writeBoolean(!isPoint(i));
      out.writeDouble(values[i]);
      out.writeWeight(weights[i]);
      if (!isPoint(i)) {
        out.writeDouble(lows[i]);
        out.writeDouble(highs[i]);
      }
    }
  }

  @Override
  boolean isExact() {
    return Arrays.equals(lows, highs);
  }

  @Override
  Digest plus(Digest other) {
    Digest sum = interleave(other);
    // Few distinct values are kept as they are, which takes no more room than their centroids.
    if (sum.size() <= (sum.isExact() ? 2 : 1) * compression) {
      return sum;
    }
    // A tie that is smeared in one class and sharp in the other would feign a step in the rate.
    double heavy = sum.totalWeight() / (TIES_PER_COMPRESSION * compression);
    Digest ties = blank(sum.size());
    int tied = 0;
    int others = 0;
    for (int i = 0; i < sum.size(); i++) {
      if (sum.isPoint(i) && sum.weights[i] >= heavy) {
        ties.set(tied++, sum, i);
      } else {
        sum.set(others++, sum, i);
      }
    }
    return ties.first(tied).interleave(sum.first(others).clustered());
  }

  private Digest interleave(Digest other) {
    Digest sum = blank(size() + other.size());
    int count = 0;
    int lastPoint = -1;
    for (int i = 0, j = 0; i < size() || j < other.size(); ) {
      boolean mine = j == other.size() || (i < size() && values[i] <= other.values[j]);
      Digest from = mine ? this : other;
      int next = mine ? i++ : j++;
      if (from.isPoint(next) && lastPoint >= 0 && sum.values[lastPoint] == from.values[next]) {
        sum.weights[lastPoint] += from.weights[next];
      } else {
        lastPoint = from.isPoint(next) ? count : lastPoint;
        sum.set(count++, from, next);
      }
    }
    return sum.first(count);
  }

  /** Joins neighbours into centroids, using this digest's arrays as its scratch space. */
  private Digest clustered() {
    int count = size();
    double total = totalWeight();
    int[] counts = new int[count];
    MergingDigest library = new MergingDigest(compression, count + 2);
    library.setScaleFunction(ScaleFunction.K_1);
    for (int i = 0; i < count; i++) {
      // It wants a count of 1 at both ends, and leaves them alone: the extremes stay exact.
      boolean end = i == 0 || i == count - 1;
      counts[i] = end ? 1 : (int) Math.ceil(Math.max(1, weights[i] / total * TOTAL_COUNT));
      library.add(i, counts[i]);
    }
    int kept = 0;
    int next = 0;
    for (Centroid centroid : library.centroids()) {
      set(kept, this, next);
      for (int left = centroid.count() - counts[next++]; left > 0; left -= counts[next++]) {
        absorb(kept, next);
      }
      kept++;
    }
    return first(kept);
  }

  private void set(int to, Digest source, int from) {
    values[to] = source.values[from];
    weights[to] = source.weights[from];
    lows[to] = source.lows[from];
    highs[to] = source.highs[from];
  }

  private void absorb(int into, int next) {
    weights[into] += weights[next];
    double share = weights[next] / weights[into];
    double mean = values[into] * (1 - share) + values[next] * share;
    values[into] = Math.max(values[into], Math.min(values[next], mean)) + 0.0;
    lows[into] = Math.min(lows[into], lows[next]);
    highs[into] = Math.max(highs[into], highs[next]);
  }

  private Digest first(int count) {
    return new Digest(
        compression,
        Arrays.copyOf(values, count),
        Arrays.copyOf(weights, count),
        Arrays.copyOf(lows, count),
        Arrays.copyOf(highs, count));
  }

  /**
   * Half of a centroid lies on each side of its mean, as far as its range and the next one's mean.
   */
  @Override
  void addTo(SharedCells cells, int outcome) {
    int[] wide = new int[size()];
    int count = 0;
    for (int i = 0; i < size(); i++) {
      if (isPoint(i)) {
        cells.add(values[i], outcome, weights[i]);
      } else {
        wide[count++] = i;
      }
    }
    for (int k = 0; k < count; k++) {
      int i = wide[k];
      double from = k == 0 ? lows[i] : Math.max(lows[i], values[wide[k - 1]]);
      double to = k == count - 1 ? highs[i] : Math.min(highs[i], values[wide[k + 1]]);
      double half = Decimals.isWhole(weights[i]) ? Math.rint(weights[i] / 2) : weights[i] / 2;
      cells.spread(from, values[i], outcome, half);
      cells.spread(values[i], to, outcome, weights[i] - half);
      cells.doubt(lows[i], highs[i], weights[i]);
    }
  }
}
