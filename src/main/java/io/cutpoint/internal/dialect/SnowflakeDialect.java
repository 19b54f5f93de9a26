package io.cutpoint.internal.dialect;

import java.util.List;

/** Snowflake. */
final class SnowflakeDialect extends UpperCaseDialect {
  SnowflakeDialect() {
    super("DOUBLE", 255, "snowflake");
  }

  @Override
  String fragileText(String text) {
    return Quoting.backslashed("'", text, "\\u00");
  }

  /** A literal with an exponent is still a fixed-point number. */
  @Override
  String finite(String digits) {
    return toDouble("'" + digits + "'");
  }

  @Override
  String notFinite(double value) {
    return finite(Double.isNaN(value) ? "NaN" : value < 0 ? "-inf" : "inf");
  }

  @Override
  String timestamp(String text) {
    return comparableTime("CAST('" + text + "' AS TIMESTAMP_NTZ)");
  }

  @Override
  String comparableTime(String expression) {
    return "DATE_PART(EPOCH_MICROSECOND, " + expression + ")";
  }

  /** The empty specification removes a collation. */
  @Override
  public String exactText(String expression) {
    return "COLLATE(CAST(" + expression + " AS VARCHAR), '')";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "CAST(GET(ARRAY_SORT(ARRAY_CONSTRUCT("
        + String.join(", ", keys)
        + "), FALSE), "
        + (rank - 1)
        + ") AS BIGINT)";
  }

  @Override
  String days(String date) {
    return "DATEDIFF(DAY, DATE '1970-01-01', " + date + ")";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds(comparableTime(time));
  }

  @Override
  public boolean isColumnar() {
    return true;
  }
}
