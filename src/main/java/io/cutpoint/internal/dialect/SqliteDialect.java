package io.cutpoint.internal.dialect;

import io.cutpoint.internal.util.Errors;
import java.time.LocalDate;

/** SQLite, where times are ISO 8601 text and booleans 0 or 1. */
final class SqliteDialect extends Dialect {
  SqliteDialect() {
    super("REAL", 255, "sqlite");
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

  @Override
  String notFinite(double value) {
    return value < 0 ? "-9E999" : "9E999";
  }

  @Override
  boolean hasNaN() {
    return false;
  }

  @Override
  boolean hasInfinity() {
    return true;
  }

  @Override
  public String truth(boolean value) {
    return value ? "1" : "0";
  }

  @Override
  String date(LocalDate date) {
    return "'" + date + "'";
  }

  /** The shortest spelling of a time sorts at or before all its other spellings. */
  @Override
  String timestamp(String text) {
    return "'" + text.replaceFirst("( 00:00:00|:00)$", "") + "'";
  }

  @Override
  String comparableTime(String expression) {
    return "REPLACE(" + expression + ", 'T', ' ')";
  }

  @Override
  String exactText(String expression) {
    return "CAST(" + expression + " AS TEXT) COLLATE BINARY";
  }

  @Override
  public String clamp(String expression, double limit) {
    return "MIN(" + number(limit) + ", MAX(" + number(-limit) + ", " + expression + "))";
  }

  @Override
  String numbers(int count) {
    return numbersByUnion(count);
  }

  @Override
  public boolean needsAliases() {
    return true;
  }

  @Override
  public String createOrReplace() {
    throw Errors.invalid("SQLite cannot replace a view; drop it first, and leave out \"replace\"");
  }
}
