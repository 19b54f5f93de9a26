package io.cutpoint.internal.dialect;

/** Trino. */
final class TrinoDialect extends Dialect {
  TrinoDialect() {
    super("DOUBLE", 255, "trino");
    declare(Trait.COLUMNAR);
    spell(Phrase.IS_NUMBER, "NOT is_nan({0})");
    spell(Phrase.TIMESTAMP, "TIMESTAMP '{0}'");
    spell(Phrase.NTH_GREATEST, "element_at(array_sort(ARRAY[{0}]), -{1})");
    spell(Phrase.DAYS, "date_diff('day', DATE '1970-01-01', {0})");
    // Its differences go no finer than milliseconds.
    spell(
        Phrase.MICROSECONDS,
        "date_diff('second', TIMESTAMP '1970-01-01 00:00:00', date_trunc('second', CAST({0} AS TIMESTAMP(12)))) * 1000000"
            + " + CAST(substr(CAST(CAST({0} AS TIME(12)) AS VARCHAR), 10, 6) AS BIGINT)");
  }

  @Override
  String fragileText(String text) {
    return "U&" + plainText(Quoting.escape(text, "\\"));
  }

  @Override
  String seconds(String time, String typeName) {
    return super.seconds(
        typeName.endsWith("with time zone") ? "at_timezone(" + time + ", 'UTC')" : time, typeName);
  }
}
