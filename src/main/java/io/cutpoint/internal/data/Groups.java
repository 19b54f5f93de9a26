package io.cutpoint.internal.data;

import io.cutpoint.internal.util.Vectors;
import java.util.List;

/**
 * Makes each row of a batch stand for a group of rows with one outcome, as GROUP BY gives them. The
 * batch's weight is then the sum of the group's, and a continuous target its least value.
 *
 * @param figures one array for each of the first two {@link Figure}s, or for all of them
 * @param pivot what a continuous target's sums are measured from
 */
public record Groups(List<double[]> figures, double pivot) {
  /** The last four are of a continuous target, and its sums are weighted. */
  public enum Figure {
    ROWS,
    SQUARED_WEIGHTS,
    GREATEST,
    SUM,
    SQUARES,
    ZEROS
  }

  @SuppressWarnings("EnumOrdinal") // The figures stand in the order of their names.
  public double get(Figure figure, int row) {
    return figures.get(figure.ordinal())[row];
  }

  public boolean sumsTarget() {
    return figures.size() == Figure.values().length;
  }

  Groups select(int[] rows) {
    return new Groups(figures.stream().map(all -> Vectors.select(all, rows)).toList(), pivot);
  }
}
