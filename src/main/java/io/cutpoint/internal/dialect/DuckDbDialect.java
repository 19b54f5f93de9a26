package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** DuckDB. */
final class DuckDbDialect extends Dialect {
  private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\(\\d+, ?(\\d+)\\)");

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

  /** A literal would be rounded to the type of a column of whole seconds or milliseconds. */
  @Override
  String comparableTime(String expression) {
    return "COALESCE(" + expression + ", NULL::TIMESTAMP)";
  }

  @Override
  public String exactText(String expression) {
    return "CAST(" + expression + " AS VARCHAR) COLLATE \"binary\"";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "list_reverse_sort([" + String.join(", ", keys) + "])[" + rank + "]";
  }

  @Override
  public String asDouble(String column, ValueType type, String typeName) {
    String usual = super.asDouble(column, type, typeName);
    Matcher decimal = DECIMAL.matcher(typeName);
    if (type.isTemporal()) {
      String infinity = "IF(" + column + " > 'epoch', 'inf', '-inf')::DOUBLE";
      return "IF(isinf(" + comparableTime(column) + "), " + infinity + ", " + usual + ")";
    } else if (!decimal.matches() && !typeName.endsWith("HUGEINT")) {
      return usual;
    }
    // Up to 15 digits, one division rounds them rightly.
    int scale = decimal.matches() ? Integer.parseInt(decimal.group(1)) : 0;
    String throughText = column + "::VARCHAR::DOUBLE";
    return scale > 22
        ? throughText
        : "IF(ABS(" + usual + ") < 1E" + (15 - scale) + ", " + usual + ", " + throughText + ")";
  }

  @Override
  String days(String date) {
    return date + " - DATE '1970-01-01'";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds("epoch_us(" + time + ")");
  }

  @Override
  public boolean isColumnar() {
    return true;
  }

  @Override
  public boolean prefersArithmetic() {
    return true;
  }

  @Override
  public String hashOf(String text) {
    return "md5_number_lower(" + text + ") % " + (1 << 28);
  }
}
