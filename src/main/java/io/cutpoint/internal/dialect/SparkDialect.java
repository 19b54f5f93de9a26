package io.cutpoint.internal.dialect;

import java.util.List;
import java.util.regex.Pattern;

/** Spark SQL. */
final class SparkDialect extends Dialect {
  /** There is no doubled quote, and the shell splits scripts at semicolons. */
  private static final Pattern FRAGILE = Pattern.compile("[\\\\\\p{Cntrl}$';]");

  SparkDialect() {
    super("DOUBLE", 255, "spark", "sparksql");
  }

  @Override
  boolean canQuote(String name) {
    return super.canQuote(name) && !name.contains("${");
  }

  @Override
  String quote(String name) {
    return Quoting.between("`", name, "`");
  }

  @Override
  String plainText(String text) {
    return fragileText(text);
  }

  @Override
  String fragileText(String text) {
    return "'" + Quoting.escape(FRAGILE, text, "\\u") + "'";
  }

  @Override
  String finite(String digits) {
    return digits + "D";
  }

  @Override
  public String exactText(String expression) {
    return "CAST(" + expression + " AS STRING)";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "get(sort_array(array(" + String.join(", ", keys) + "), false), " + (rank - 1) + ")";
  }

  @Override
  String days(String date) {
    return "unix_date(" + date + ")";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds(
        typeName.equalsIgnoreCase("timestamp_ntz")
            ? "timestampdiff(MICROSECOND, TIMESTAMP_NTZ '1970-01-01', " + time + ")"
            : "unix_micros(" + time + ")");
  }

  @Override
  public boolean isColumnar() {
    return true;
  }
}
