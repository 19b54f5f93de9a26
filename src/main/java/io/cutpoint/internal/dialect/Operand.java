package io.cutpoint.internal.dialect;

import java.util.ArrayList;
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

  /** Adds a test against a list of literals, unless it is empty. */
  static List<String> plusList(List<String> alternatives, String subject, List<String> literals) {
    List<String> all = new ArrayList<>(alternatives);
    if (!literals.isEmpty()) {
      all.add(subject + " IN (" + String.join(", ", literals) + ")");
    }
    return all;
  }
}
