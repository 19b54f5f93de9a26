package io.cutpoint.internal.sketch;

import java.util.Arrays;

/** Values that wait to be sorted into a summary. It starts small, as groups can be many. */
final class PendingPoints {
  private double[] values = new double[0];
  private double[] weights = new double[0];
  private int size;
  private boolean weighted;

  int size() {
    return size;
  }

  void add(double value, double weight) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(8, 2 * size));
      weights = Arrays.copyOf(weights, values.length);
    }
    values[size] = value;
    weights[size++] = weight;
    weighted |= weight != 1;
  }

  void addAll(double[] moreValues, double[] moreWeights, int count) {
    for (int i = 0; i < count; i++) {
      add(moreValues[i], moreWeights[i]);
    }
  }

  void addAll(PendingPoints other) {
    addAll(other.values, other.weights, other.size);
  }

  /** Empties itself into {@code summary}. */
  <S extends RankSummary<S>> S drainInto(S summary) {
    if (size == 0) {
      return summary;
    }
    double[] distinct = Arrays.copyOf(values, size);
    Arrays.sort(distinct);
    double[] sums = new double[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (count == 0 || distinct[i] != distinct[count - 1]) {
        distinct[count++] = distinct[i];
      }
      sums[count - 1] += weighted ? 0 : 1;
    }
    for (int i = 0; weighted && i < size; i++) {
      sums[Arrays.binarySearch(distinct, 0, count, values[i])] += weights[i];
    }
    size = 0;
    weighted = false;
    return summary.plus(
        summary.ofPoints(Arrays.copyOf(distinct, count), Arrays.copyOf(sums, count)));
  }
}
