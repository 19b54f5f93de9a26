package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** SQLite, where times are ISO 8601 text and booleans 0 or 1. */
final class SqliteDialect extends Dialect {
  SqliteDialect() {
    super("REAL", 255, "sqlite");
    declare(Trait.NO_NAN, Trait.NO_BOOLEANS, Trait.UNNAMED_VALUES, Trait.NEEDS_ALIASES);
    spell(Phrase.DATE, "'{0}'");
    spell(Phrase.COMPARABLE_TIME, "REPLACE({0}, 'T', ' ')");
    spell(Phrase.DAYS, "strftime('%s', substr({0}, 1, 10)) / 86400");
    // Its own functions round to milliseconds.
    spell(
        Phrase.MICROSECONDS,
        "strftime('%s', substr({0}, 1, 19)) * 1000000 + substr(substr({0}, 21) || '000000', 1, 6)");
    spell(Phrase.EXACT_TEXT, "CAST({0} AS TEXT) COLLATE BINARY");
    spell(Phrase.CLAMP, "MIN({2}, MAX({1}, {0}))");
  }

  /** An unknown name in double quotes would be taken for a string. */
  @Override
  String quote(String name) {
    return Quoting.between("`", name, "`");
  }

  @Override
  String fragileText(String text) {
    return Quoting.splice("'", text, "' || char(%d) || '");
  }

  /** It misreads some decimals by a bit, so edges are written as quotients of exact numbers. */
  @Override
  public String edge(double value) {
    if (!Double.isFinite(value) || (value % 1 == 0 && Math.abs(value) < 1e15)) {
      return number(value);
    }
    BigDecimal decimal = Decimals.of(value).stripTrailingZeros();
    if (decimal.precision() <= 15 && decimal.scale() > 0 && decimal.scale() <= 18) {
      return "(" + decimal.unscaledValue() + "E0/" + BigDecimal.TEN.pow(decimal.scale()) + ")";
    }

    int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
    long whole = (long) Math.scalb(value, -exponent);
    exponent += Long.numberOfTrailingZeros(whole);
    StringBuilder sql =
        new StringBuilder("(" + (whole >> Long.numberOfTrailingZeros(whole)) + "*1E0");
    for (int left = Math.abs(exponent); left > 0; left -= 62) {
      sql.append(exponent < 0 ? '/' : '*').append(1L << Math.min(left, 62));
    }
    return sql + ")";
  }

  @Override
  String notFinite(double value) {
    return value < 0 ? "-9E999" : "9E999";
  }

  /** The shortest spelling of a time sorts at or before all its other spellings. */
  @Override
  String timestamp(String text) {
    return "'" + text.replaceFirst("( 00:00:00|:00)$", "") + "'";
  }

  @Override
  public String createOrReplace() {
    throw Errors.invalid("SQLite cannot replace a view; drop it first, and leave out \"replace\"");
  }

  @Override
  public @Nullable String isMistyped(String column, ValueType type) {
    String test =
        switch (type) {
          case TEXT -> null;
          case DATE, TIMESTAMP ->
              "@ IS NOT NULL AND (date(substr(@, 1, 19), '+0 days') IS NOT substr(@, 1, 10) OR substr(@, 12) GLOB '*[^0-9:.]*')";
          case BOOLEAN -> "typeof(@) NOT IN ('integer', 'null')";
          case NUMBER, REAL -> "typeof(@) IN ('text', 'blob')";
        };
    return test == null ? null : test.replace("@", column);
  }
}
