package io.cutpoint.internal.dialect;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps users' text from being read as SQL. Besides quotes, it hides what the database's settings
 * or the tools in front of it would change: backslashes, control characters, and the placeholders
 * of Flyway, Spark and sqlcmd, which all begin with a dollar sign.
 */
final class Quoting {
  private static final Pattern FRAGILE = Pattern.compile("[\\\\\\p{Cntrl}]|\\$(?=[{(])");

  private Quoting() {}

  static boolean isFragile(String text) {
    return FRAGILE.matcher(text).find();
  }

  /** Doubles the closing mark within the text. */
  static String between(String opening, String text, String closing) {
    return opening + text.replace(closing, closing + closing) + closing;
  }

  /** Writes each fragile character as a prefix and four hexadecimal digits. */
  static String escape(String text, String prefix) {
    return escape(FRAGILE, text, prefix);
  }

  static String escape(Pattern fragile, String text, String prefix) {
    HexFormat hex = HexFormat.of().withUpperCase();
    return fragile
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement(prefix + hex.toHexDigits(found.group().charAt(0))));
  }

  /**
   * For dialects in which a backslash starts an escape.
   *
   * @param prefix what stands before the two hexadecimal digits of a fragile character or the mark
   */
  static String backslashed(String mark, String text, String prefix) {
    String escaped =
        Pattern.compile(FRAGILE.pattern() + "|" + mark)
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        prefix + HexFormat.of().toHexDigits((byte) found.group().charAt(0))));
    return mark + escaped + mark;
  }

  /** A name in double quotes, with the standard's Unicode escapes if it needs them. */
  static String escapedName(String name) {
    return isFragile(name) ? between("U&\"", escape(name, "\\"), "\"") : between("\"", name, "\"");
  }

  /** For dialects without escapes: closes the literal around each fragile character's code. */
  static String splice(String opening, String text, String joint) {
    String spliced =
        FRAGILE
            .matcher(text.replace("'", "''"))
            .replaceAll(found -> joint.replace("%d", Integer.toString(found.group().charAt(0))));
    return "(" + opening + spliced + "')";
  }
}
