package io.cutpoint.internal.dialect;

import java.util.List;

/** BigQuery's GoogleSQL. */
final class BigQueryDialect extends Dialect {
  BigQueryDialect() {
    super("FLOAT64", 300, "bigquery", "googlebigquery");
  }

  @Override
  String quote(String name) {
    return Quoting.backslashed("`", name, "\\u00");
  }

  @Override
  String plainText(String text) {
    return fragileText(text);
  }

  @Override
  String fragileText(String text) {
    return Quoting.backslashed("'", text, "\\u00");
  }

  @Override
  public String isNumber(String subject) {
    return "NOT IS_NAN(" + subject + ")";
  }

  @Override
  String timestamp(String text) {
    return "TIMESTAMP '" + text + "+00'";
  }

  /** A DATETIME is taken in the session's zone, which is UTC unless it was set. */
  @Override
  String comparableTime(String expression) {
    return "TIMESTAMP(" + expression + ")";
  }

  @Override
  public String exactText(String expression) {
    return "COLLATE(CAST(" + expression + " AS STRING), '')";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "(SELECT k FROM UNNEST(["
        + String.join(", ", keys)
        + "]) AS k ORDER BY k DESC "
        + oneRowAfter(rank - 1)
        + ")";
  }

  @Override
  public String remainder(String dividend, long divisor) {
    return "MOD(" + dividend + ", " + divisor + ")";
  }

  @Override
  String days(String date) {
    return "UNIX_DATE(" + date + ")";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds(
        "UNIX_MICROS("
            + (typeName.equals("DATETIME") ? "TIMESTAMP(" + time + ", 'UTC')" : time)
            + ")");
  }

  @Override
  public boolean isColumnar() {
    return true;
  }
}
