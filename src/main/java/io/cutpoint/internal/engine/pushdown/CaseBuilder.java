package io.cutpoint.internal.engine.pushdown;

/** Builds a CASE expression. */
final class CaseBuilder {
  private final StringBuilder sql = new StringBuilder("CASE");

  /** The value where the condition holds, and otherwise NULL. */
  static String onlyIf(String condition, String value) {
    return new CaseBuilder().when(condition, value).end();
  }

  static String ifElse(String condition, String value, String other) {
    return new CaseBuilder().when(condition, value).otherwise(other);
  }

  CaseBuilder when(String condition, String value) {
    sql.append(" WHEN ").append(condition).append(" THEN ").append(value);
    return this;
  }

  String otherwise(String value) {
    return sql + " ELSE " + value + " END";
  }

  String end() {
    return sql + " END";
  }
}
