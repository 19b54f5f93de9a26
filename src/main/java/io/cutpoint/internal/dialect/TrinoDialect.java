package io.cutpoint.internal.dialect;

import java.util.List;

/** Trino. */
final class TrinoDialect extends Dialect {
  TrinoDialect() {
    super("DOUBLE", 255, "trino");
  }

  @Override
  String fragileText(String text) {
    return "U&" + plainText(Quoting.escape(text, "\\"));
  }

  @Override
  public String isNumber(String subject) {
    return "NOT is_nan(" + subject + ")";
  }

  @Override
  String timestamp(String text) {
    return "TIMESTAMP '" + text + "'";
  }

  @Override
  public String exactText(String expression) {
    return "CAST(" + expression + " AS VARCHAR)";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "element_at(array_sort(ARRAY[" + String.join(", ", keys) + "]), " + -rank + ")";
  }

  @Override
  String days(String date) {
    return "date_diff('day', DATE '1970-01-01', " + date + ")";
  }

  /** Its differences go no finer than milliseconds. */
  @Override
  String seconds(String time, String typeName) {
    String local = typeName.endsWith("with time zone") ? "at_timezone(" + time + ", 'UTC')" : time;
    return toSeconds(
        ("date_diff('second', TIMESTAMP '1970-01-01 00:00:00', date_trunc('second', CAST(@ AS TIMESTAMP(12)))) * 1000000"
                + " + CAST(substr(CAST(CAST(@ AS TIME(12)) AS VARCHAR), 10, 6) AS BIGINT)")
            .replace("@", local));
  }

  @Override
  public boolean isColumnar() {
    return true;
  }
}
