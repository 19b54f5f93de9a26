package io.cutpoint.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.HexFormat;

/** Oracle 12.2 and later, where empty text is NULL. */
final class OracleDialect extends UpperCaseDialect {
  private static final String EPOCH = "TIMESTAMP '1970-01-01 00:00:00'";

  OracleDialect() {
    super("BINARY_DOUBLE", 128, "oracle");
  }

  @Override
  boolean canQuote(String name) {
    return super.canQuote(name) && !name.contains("\"");
  }

  /** SQL*Plus takes an ampersand for the start of a variable. */
  @Override
  String plainText(String text) {
    return text.contains("&") ? fragileText(text) : super.plainText(text);
  }

  @Override
  String fragileText(String text) {
    return Quoting.splice("'", text, "' || CHR(%d) || '").replace("&", "' || CHR(38) || '");
  }

  /**
   * A NUMBER ends near 1e126, and text with a decimal point would be read by the session's locale.
   */
  @Override
  String finite(String digits) {
    BigDecimal value = new BigDecimal(digits);
    return Math.abs(value.precision() - value.scale()) < 100
        ? toDouble(digits)
        : "TO_BINARY_DOUBLE('" + value.unscaledValue() + "E" + -value.scale() + "')";
  }

  @Override
  String notFinite(double value) {
    return Double.isNaN(value)
        ? "BINARY_DOUBLE_NAN"
        : (value < 0 ? "-" : "") + "BINARY_DOUBLE_INFINITY";
  }

  @Override
  public String truth(boolean value) {
    return value ? "1" : "0";
  }

  @Override
  String timestamp(String text) {
    return "TIMESTAMP '" + text + "'";
  }

  @Override
  int longestList() {
    return 1000;
  }

  /** Bytes do not heed NLS_COMP, and are not padded. */
  @Override
  public String exactText(String expression) {
    return "UTL_I18N.STRING_TO_RAW(" + expression + ", 'AL32UTF8')";
  }

  @Override
  String exactLiteral(String text) {
    return "HEXTORAW('" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "')";
  }

  @Override
  public String remainder(String dividend, long divisor) {
    return "MOD(" + dividend + ", " + divisor + ")";
  }

  @Override
  public String aliased(String table, String alias) {
    return table + " " + alias;
  }

  @Override
  public String numbers(int count) {
    return "(SELECT LEVEL AS n FROM DUAL CONNECT BY LEVEL <= " + count + ") r";
  }

  @Override
  String oneRowAfter(int skipped) {
    return standardRowAfter(skipped);
  }

  @Override
  String days(String date) {
    return "TRUNC(" + date + ") - DATE '1970-01-01'";
  }

  @Override
  String seconds(String time, String typeName) {
    String local =
        typeName.endsWith("TIME ZONE")
            ? "SYS_EXTRACT_UTC(" + time + ")"
            : "CAST(" + time + " AS TIMESTAMP(9))";
    return toSeconds(
        ("FLOOR((((EXTRACT(DAY FROM @) * 24 + EXTRACT(HOUR FROM @)) * 60 + EXTRACT(MINUTE FROM @)) * 60"
                + " + EXTRACT(SECOND FROM @)) * 1000000)")
            .replace("@", "(" + local + " - " + EPOCH + ")"));
  }

  @Override
  public String readableText(String exact) {
    return "UTL_I18N.RAW_TO_NCHAR(" + exact + ", 'AL32UTF8')";
  }

  @Override
  public String anyRows(long count) {
    return standardRows(count);
  }
}
