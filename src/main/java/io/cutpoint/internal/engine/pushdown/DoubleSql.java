package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.ifElse;
import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.dialect.Dialect;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Expressions over doubles that are exact, and that fail for no value. PostgreSQL and SQL Server
 * raise an error where a product overflows or underflows, so arithmetic is done on usual sizes
 * only.
 */
record DoubleSql(Dialect dialect) {
  static final double LEAST_USUAL = 0x1p-330;
  static final double GREATEST_USUAL = 0x1p330;

  private static final int FRACTION_BITS = 52;

  /** SQL Server nests CASE only ten deep. */
  private static final int BRANCHES = 4;

  String of(double value) {
    return dialect.edge(value);
  }

  String isUsual(String x) {
    return isBetween("ABS(" + x + ")", LEAST_USUAL, GREATEST_USUAL);
  }

  /** Holds for a finite value that is none of the codes. */
  String isOrdinary(String x, List<Double> codes) {
    return "ABS(" + x + ") <= " + of(Double.MAX_VALUE) + andNotAmong(x, codes);
  }

  String andNotAmong(String x, List<Double> values) {
    return values.isEmpty() ? "" : " AND NOT " + isAmong(x, values);
  }

  String isBetween(String x, double least, double greatest) {
    return x + " BETWEEN " + of(least) + " AND " + of(greatest);
  }

  String isAmong(String x, List<Double> values) {
    return values.stream().map(this::of).collect(joining(", ", "(" + x + " IN (", "))"));
  }

  String square(String x) {
    return ifElse(isUsual(x), x + " * " + x, "0");
  }

  /**
   * The width of the grid's cell that holds a usual x, with its sign. Rump's products give the
   * power of two below a number exactly, as a logarithm would not.
   */
  String cellWidth(String x, int shift) {
    double factor = Math.scalb(0x1p52 + 1, Math.min(shift, FRACTION_BITS) - FRACTION_BITS);
    String scaled = x + " * " + of(factor);
    return scaled + " - " + scaled + " * " + of(Math.nextDown(1.0));
  }

  /** The end of x's cell that is nearer to zero; x itself where the width is NULL. */
  static String cellOf(String x, String width) {
    return "COALESCE(FLOOR(" + x + " / " + width + ") * " + width + ", " + x + ")";
  }

  /** Searches ascending edges for the slot of a number, and gives that slot's expression. */
  String bySlot(String x, double[] edges, IntFunction<String> ofSlot) {
    return bySlot(x, edges, ofSlot, 0, edges.length + 1);
  }

  private String bySlot(String x, double[] edges, IntFunction<String> ofSlot, int from, int to) {
    if (to - from == 1) {
      return ofSlot.apply(from);
    }
    CaseBuilder cases = new CaseBuilder();
    int size = (to - from + BRANCHES - 1) / BRANCHES;
    int first = from;
    for (; first + size < to; first += size) {
      cases.when(
          x + " < " + of(edges[first + size - 1]), bySlot(x, edges, ofSlot, first, first + size));
    }
    return cases.otherwise(bySlot(x, edges, ofSlot, first, to));
  }
}
