package io.cutpoint.internal.dialect;

import java.util.regex.Pattern;

/** Spark SQL. */
final class SparkDialect extends Dialect {
  /** There is no doubled quote, and the shell splits scripts at semicolons. */
  private static final Pattern FRAGILE = Pattern.compile("[\\\\\\p{Cntrl}$';]");

  SparkDialect() {
    super("DOUBLE", 255, "spark", "sparksql");
    declare(Trait.ALWAYS_ESCAPES, Trait.COLUMNAR);
    spell(Phrase.FINITE, "{0}D");
    spell(Phrase.EXACT_TEXT, "CAST({0} AS STRING)");
    spell(Phrase.NTH_GREATEST, "get(sort_array(array({0}), false), {2})");
    spell(Phrase.DAYS, "unix_date({0})");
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
  String fragileText(String text) {
    return "'" + Quoting.escape(FRAGILE, text, "\\u") + "'";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds(
        typeName.equalsIgnoreCase("timestamp_ntz")
            ? "timestampdiff(MICROSECOND, TIMESTAMP_NTZ '1970-01-01', " + time + ")"
            : "unix_micros(" + time + ")");
  }
}
