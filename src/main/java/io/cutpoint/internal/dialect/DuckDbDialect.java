package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** DuckDB. */
final class DuckDbDialect extends Dialect {
  private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\(\\d+, ?(\\d+)\\)");

  DuckDbDialect() {
    super("DOUBLE", 255, "duckdb");
    declare(Trait.COLUMNAR, Trait.CHEAP_ARITHMETIC);
    // A literal would be rounded to the type of a column of whole seconds or milliseconds.
    spell(Phrase.COMPARABLE_TIME, "COALESCE({0}, NULL::TIMESTAMP)");
    spell(Phrase.DAYS, "{0} - DATE '1970-01-01'");
    spell(Phrase.MICROSECONDS, "epoch_us({0})");
    spell(Phrase.EXACT_TEXT, "CAST({0} AS VARCHAR) COLLATE \"binary\"");
    spell(Phrase.NTH_GREATEST, "list_reverse_sort([{0}])[{1}]");
    spell(Phrase.HASH, "md5_number_lower({0}) % 268435456");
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
  public String asDouble(String column, ValueType type, String typeName) {
    String usual = super.asDouble(column, type, typeName);
    Matcher decimal = DECIMAL.matcher(typeName);
    if (type.isTemporal()) {
      String infinity = "IF(" + column + " > 'epoch', 'inf', '-inf')::DOUBLE";
      return "IF(isinf("
          + say(Phrase.COMPARABLE_TIME, column)
          + "), "
          + infinity
          + ", "
          + usual
          + ")";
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
}
