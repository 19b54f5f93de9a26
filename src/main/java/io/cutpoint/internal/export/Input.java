package io.cutpoint.internal.export;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.util.Errors;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The SQL expression that a variable scores.
 *
 * @param type null if unknown, and so taken to be the type that the variable was fitted on
 * @param typeName the dialect's name for the type; empty if unknown
 */
record Input(String sql, @Nullable ValueType type, String typeName) {
  private static final Pattern COLUMN = Pattern.compile("[\\w.]++|\"[^\"]++\"");

  /** An expression that a user wrote. */
  static Input of(String expression) {
    if (expression.isBlank()) {
      throw Errors.invalid("the expression is empty; give the SQL of the column to score");
    }
    String lineEnd = expression.contains("--") ? "\n" : "";
    boolean bare = COLUMN.matcher(expression).matches();
    return new Input(
        bare ? expression : "(" + expression + lineEnd + ")", null, Dialect.ANY_NUMBER);
  }
}
