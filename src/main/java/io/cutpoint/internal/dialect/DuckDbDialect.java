package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import java.util.List;

/** DuckDB. */
final class DuckDbDialect extends Dialect {
  DuckDbDialect() {
    super("DOUBLE", 255, "duckdb");
  }

  @Override
  String fragileText(String text) {
    return Quoting.splice("'", text, "' || chr(%d) || '");
  }

  /** Wide decimals are misrounded unless they go through text. The planner folds the IF away. */
  @Override
  Operand numberOperand(String expression, ValueType type, String typeName) {
    String exact = "IF(typeof(@) LIKE 'DECIMAL%', @::VARCHAR::DOUBLE, @::DOUBLE)";
    return new DoubleOperand(
        this, type == ValueType.NUMBER ? exact.replace("@", expression) : toDouble(expression));
  }

  @Override
  String exactText(String expression) {
    return "CAST(" + expression + " AS VARCHAR) COLLATE \"binary\"";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "list_reverse_sort([" + String.join(", ", keys) + "])[" + rank + "]";
  }
}
