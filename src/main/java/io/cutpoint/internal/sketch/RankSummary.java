package io.cutpoint.internal.sketch;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;

/** An immutable summary of one class's values: weighted entries in ascending order. */
abstract class RankSummary<S extends RankSummary<S>> {
  final double[] values;
  final double[] weights;

  RankSummary(double[] values, double[] weights) {
    this.values = values;
    this.weights = weights;
  }

  final int size() {
    return values.length;
  }

  final double totalWeight() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  /** A summary with this one's accuracy, of distinct ascending values. */
  abstract S ofPoints(double[] values, double[] weights);

  /** Reads a summary with this one's accuracy. */
  abstract S read(ByteReader in);

  abstract void write(ByteWriter out);

  /** Whether the entries are the data themselves. */
  abstract boolean isExact();

  abstract S plus(S other);

  /** Adds the entries' weights to the cells, and their doubt to the gaps between cells. */
  abstract void addTo(SharedCells cells, int outcome);
}
