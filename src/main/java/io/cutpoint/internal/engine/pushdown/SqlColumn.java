package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import java.util.List;

/**
 * A column of the relation.
 *
 * @param value its double, or its exact text
 * @param key the cheapest expression that groups as the value does
 */
record SqlColumn(String name, ValueType type, String quoted, String value, String key) {
  boolean isText() {
    return type == ValueType.TEXT;
  }

  /** Something that is computed from this column. */
  SqlColumn as(ValueType otherType, String expression) {
    return new SqlColumn(name, otherType, quoted, expression, expression);
  }

  /** The values that came back, as this column's type. */
  Column typed(Column found) {
    return isText() ? found : Column.ofNumbers(type, found.numbers());
  }

  /** Those of the codes that a column of numbers or times can hold. */
  List<Double> numbersOf(List<String> codes) {
    return codes.stream()
        .map(code -> Values.tryParse(type, code))
        .filter(Double::isFinite)
        .toList();
  }
}
