package io.cutpoint.internal.util;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A table's or view's name as a user types it in SQL: parts between dots, each perhaps quoted. */
public final class QualifiedName {
  private static final Pattern PART =
      Pattern.compile(
          "\\G\\s*(?:\"((?:[^\"]|\"\")++)\"|`((?:[^`]|``)++)`|([^\"`.\\s]+))\\s*(\\.|\\z)");

  private QualifiedName() {}

  /**
   * Writes the name as safe SQL. Text of any other form is one quoted name as it stands.
   *
   * @param bare writes a part that was typed without quotes
   * @param quoted writes a part that stood in double quotes or backticks
   */
  public static String rewrite(
      String typed, UnaryOperator<String> bare, UnaryOperator<String> quoted) {
    List<MatchResult> parts = PART.matcher(typed).results().toList();
    if (parts.isEmpty() || !parts.get(parts.size() - 1).group(4).isEmpty()) {
      return quoted.apply(typed);
    }
    StringJoiner sql = new StringJoiner(".");
    for (MatchResult part : parts) {
      if (part.group(1) != null) {
        sql.add(quoted.apply(part.group(1).replace("\"\"", "\"")));
      } else if (part.group(2) != null) {
        sql.add(quoted.apply(part.group(2).replace("``", "`")));
      } else {
        sql.add(bare.apply(part.group(3)));
      }
    }
    return sql.toString();
  }
}
