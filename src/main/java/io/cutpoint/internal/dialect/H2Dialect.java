package io.cutpoint.internal.dialect;

import java.util.regex.Pattern;

/** H2. */
final class H2Dialect extends UpperCaseDialect {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

  H2Dialect() {
    super("DOUBLE PRECISION", 256, "h2");
  }

  @Override
  String quote(String name) {
    return Quoting.escapedName(name);
  }

  /** How a word is folded depends on the database's settings, so that is left to it. */
  @Override
  String barePart(String part) {
    return WORD.matcher(part).matches() ? part : super.barePart(part);
  }

  @Override
  String fragileText(String text) {
    return "U&" + plainText(Quoting.escape(text, "\\"));
  }

  @Override
  String finite(String digits) {
    return toDouble(digits);
  }

  @Override
  String timestamp(String text) {
    return comparableTime("TIMESTAMP '" + text + "'");
  }

  /** Times with and without a zone would be compared in the session's. */
  @Override
  String comparableTime(String expression) {
    return "EXTRACT(EPOCH FROM " + expression + ")";
  }

  @Override
  public String exactText(String expression) {
    return "STRINGTOUTF8(" + expression + ")";
  }

  @Override
  String exactLiteral(String text) {
    return exactText(text(text));
  }

  @Override
  String oneRowAfter(int skipped) {
    return standardRowAfter(skipped);
  }

  @Override
  String days(String date) {
    return "DATEDIFF(DAY, DATE '1970-01-01', " + date + ")";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds("FLOOR(" + comparableTime(time) + " * 1000000)");
  }

  @Override
  public String readableText(String exact) {
    return "UTF8TOSTRING(" + exact + ")";
  }

  @Override
  public String anyRows(long count) {
    return standardRows(count);
  }

  @Override
  public String hashOf(String text) {
    return "ORA_HASH(" + text + ", " + ((1 << 28) - 1) + ")";
  }
}
