package io.cutpoint.internal.dialect;

import java.util.List;

/**
 * The conditions on a number or time. Each holds exactly where it holds for the double that the
 * scoring functions would receive, and none holds for NULL or NaN.
 */
public interface Operand {
  String isBelow(double split);

  /** Alternatives, to be joined by OR; none if the operand cannot take any of the values. */
  List<String> isAmong(List<Double> values);

  String isPresent();
}
