package io.cutpoint.internal.dialect;

import java.util.List;

/** Any number, compared as a double. */
record DoubleOperand(Dialect dialect, String subject) implements Operand {

  @Override
  public String isBelow(double split) {
    return subject + " < " + dialect.edge(split);
  }

  @Override
  public List<String> isAmong(List<Double> values) {
    List<String> literals =
        values.stream()
            .filter(value -> Double.isFinite(value) || !dialect.has(Trait.NO_INFINITY))
            .map(dialect::edge)
            .toList();
    return dialect.plusList(List.of(), subject, literals);
  }

  @Override
  public String isPresent() {
    return dialect.isNumber(subject);
  }
}
