package io.cutpoint.internal.dialect;

/** Snowflake. */
final class SnowflakeDialect extends Dialect {
  SnowflakeDialect() {
    super("DOUBLE", 255, "snowflake");
    declare(Trait.UPPER_CASE, Trait.CASE_SENSITIVE, Trait.COLUMNAR);
    // A literal with an exponent is still a fixed-point number.
    spell(Phrase.FINITE, "CAST('{0}' AS DOUBLE)");
    spell(Phrase.TIMESTAMP, "DATE_PART(EPOCH_MICROSECOND, CAST('{0}' AS TIMESTAMP_NTZ))");
    spell(Phrase.COMPARABLE_TIME, "DATE_PART(EPOCH_MICROSECOND, {0})");
    spell(Phrase.MICROSECONDS, "DATE_PART(EPOCH_MICROSECOND, {0})");
    // The empty specification removes a collation.
    spell(Phrase.EXACT_TEXT, "COLLATE(CAST({0} AS VARCHAR), '')");
    spell(Phrase.NTH_GREATEST, "CAST(GET(ARRAY_SORT(ARRAY_CONSTRUCT({0}), FALSE), {2}) AS BIGINT)");
  }

  @Override
  String fragileText(String text) {
    return Quoting.backslashed("'", text, "\\u00");
  }

  @Override
  String notFinite(double value) {
    return finite(Double.isNaN(value) ? "NaN" : value < 0 ? "-inf" : "inf");
  }
}
