package io.cutpoint.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.HexFormat;

/** Oracle 12.2 and later, where empty text is NULL. */
final class OracleDialect extends Dialect {
  private static final String EPOCH = "TIMESTAMP '1970-01-01 00:00:00'";

  OracleDialect() {
    super("BINARY_DOUBLE", 128, "oracle");
    declare(Trait.UPPER_CASE, Trait.CASE_SENSITIVE, Trait.NO_BOOLEANS);
    spell(Phrase.TIMESTAMP, "TIMESTAMP '{0}'");
    spell(Phrase.DAYS, "TRUNC({0}) - DATE '1970-01-01'");
    spell(
        Phrase.MICROSECONDS,
        "FLOOR((((EXTRACT(DAY FROM {0}) * 24 + EXTRACT(HOUR FROM {0})) * 60 + EXTRACT(MINUTE FROM {0})) * 60"
            + " + EXTRACT(SECOND FROM {0})) * 1000000)");
    // Bytes do not heed NLS_COMP, and are not padded.
    spell(Phrase.EXACT_TEXT, "UTL_I18N.STRING_TO_RAW({0}, 'AL32UTF8')");
    spell(Phrase.READABLE_TEXT, "UTL_I18N.RAW_TO_NCHAR({0}, 'AL32UTF8')");
    spell(Phrase.REMAINDER, "MOD({0}, {1})");
    spell(Phrase.ALIASED, "{0} {1}");
    spell(Phrase.ONE_ROW_AFTER, Phrase.STANDARD_ROW_AFTER);
    spell(Phrase.ANY_ROWS, Phrase.STANDARD_ROWS);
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
  int longestList() {
    return 1000;
  }

  @Override
  String exactLiteral(String text) {
    return "HEXTORAW('" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "')";
  }

  @Override
  public String numbers(int count) {
    return "(SELECT LEVEL AS n FROM DUAL CONNECT BY LEVEL <= " + count + ") r";
  }

  @Override
  String seconds(String time, String typeName) {
    String local =
        typeName.endsWith("TIME ZONE")
            ? "SYS_EXTRACT_UTC(" + time + ")"
            : "CAST(" + time + " AS TIMESTAMP(9))";
    return super.seconds("(" + local + " - " + EPOCH + ")", typeName);
  }
}
