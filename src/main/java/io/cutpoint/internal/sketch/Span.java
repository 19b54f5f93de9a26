package io.cutpoint.internal.sketch;

/**
 * Ordinary values that a database has summed up, from the least to the greatest. A sketch takes
 * such rows as if all lay at the least, and is then told of their span.
 *
 * @param offsets the weighted sum of the values' distances from the least
 * @param squares likewise of the squared distances
 */
public record Span(double min, double max, double rows, double offsets, double squares) {
  /** From sums that are measured from some other value. */
  public static Span measuredFrom(
      double base,
      double min,
      double max,
      double rows,
      double weight,
      double offsets,
      double squares) {
    double gap = min - base;
    return min == max
        ? of(min, max, rows)
        : new Span(
            min + 0.0,
            max + 0.0,
            rows,
            offsets - weight * gap,
            squares - gap * (2 * offsets - weight * gap));
  }

  /** Without sums. */
  public static Span of(double min, double max, double rows) {
    return new Span(min + 0.0, max + 0.0, rows, 0, 0);
  }

  public boolean isSingleValue() {
    return min == max;
  }
}
