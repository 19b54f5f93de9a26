package io.cutpoint.internal.dialect;

/** BigQuery's GoogleSQL. */
final class BigQueryDialect extends Dialect {
  BigQueryDialect() {
    super("FLOAT64", 300, "bigquery", "googlebigquery");
    declare(Trait.ALWAYS_ESCAPES, Trait.COLUMNAR);
    spell(Phrase.IS_NUMBER, "NOT IS_NAN({0})");
    spell(Phrase.TIMESTAMP, "TIMESTAMP '{0}+00'");
    // A DATETIME is taken in the session's zone, which is UTC unless it was set.
    spell(Phrase.COMPARABLE_TIME, "TIMESTAMP({0})");
    spell(Phrase.EXACT_TEXT, "COLLATE(CAST({0} AS STRING), '')");
    spell(
        Phrase.NTH_GREATEST,
        "(SELECT k FROM UNNEST([{0}]) AS k ORDER BY k DESC LIMIT 1 OFFSET {2})");
    spell(Phrase.REMAINDER, "MOD({0}, {1})");
    spell(Phrase.DAYS, "UNIX_DATE({0})");
    spell(Phrase.MICROSECONDS, "UNIX_MICROS({0})");
  }

  @Override
  String quote(String name) {
    return Quoting.backslashed("`", name, "\\u00");
  }

  @Override
  String fragileText(String text) {
    return Quoting.backslashed("'", text, "\\u00");
  }

  @Override
  String seconds(String time, String typeName) {
    return super.seconds(
        typeName.equals("DATETIME") ? "TIMESTAMP(" + time + ", 'UTC')" : time, typeName);
  }
}
