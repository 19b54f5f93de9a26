package io.cutpoint.internal.io;

import io.cutpoint.internal.util.Spelling;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Words with a meaning of their own, and when two spellings are the same word. */
public final class Words {
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "(null)", "\\n", ".");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  private Words() {}

  /** Whether this is a usual way to write a missing number or date. */
  public static boolean meansMissing(String text) {
    return text.length() <= 6 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  public static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** A name's letters and digits, with one underscore for whatever stands between them. */
  public static String slug(String name) {
    return PUNCTUATION.matcher(Spelling.fold(name)).replaceAll(" ").strip().replace(' ', '_');
  }
}
