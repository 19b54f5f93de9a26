package io.cutpoint.internal.dialect;

import java.util.regex.Pattern;

/** H2. */
final class H2Dialect extends Dialect {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

  H2Dialect() {
    super("DOUBLE PRECISION", 256, "h2");
    declare(Trait.UPPER_CASE, Trait.CASE_SENSITIVE);
    spell(Phrase.FINITE, "CAST({0} AS DOUBLE PRECISION)");
    // Times with and without a zone would be compared in the session's.
    spell(Phrase.COMPARABLE_TIME, "EXTRACT(EPOCH FROM {0})");
    spell(Phrase.TIMESTAMP, "EXTRACT(EPOCH FROM TIMESTAMP '{0}')");
    spell(Phrase.MICROSECONDS, "FLOOR(EXTRACT(EPOCH FROM {0}) * 1000000)");
    spell(Phrase.EXACT_TEXT, "STRINGTOUTF8({0})");
    spell(Phrase.EXACT_LITERAL, "STRINGTOUTF8({0})");
    spell(Phrase.READABLE_TEXT, "UTF8TOSTRING({0})");
    spell(Phrase.ONE_ROW_AFTER, Phrase.STANDARD_ROW_AFTER);
    spell(Phrase.ANY_ROWS, Phrase.STANDARD_ROWS);
    spell(Phrase.HASH, "ORA_HASH({0}, 268435455)");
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
}
