package io.cutpoint.internal.io;

import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words with a meaning of their own, and when two spellings are the same word. */
public final class Words {
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "(null)", "\\n", ".");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** Those that are no one's word for a category, as NA is for Namibia. */
  private static final Set<String> NEVER_A_VALUE =
      Set.of("NULL", "null", "(null)", "\\N", "<NA>", "NaN", "nan", "NaT", "#NV");

  /** Spreadsheets translate their errors, but keep the shape: #DIV/0!, #WERT!, #¿NOMBRE?, #Н/Д. */
  private static final Pattern ERROR =
      Pattern.compile("#[¡¿]?\\p{L}[\\p{L}_./ ]+(?:/0)?[!?]?|Err:\\d{3}");

  private static final Pattern SAS_MISSING = Pattern.compile("\\.[A-Za-z_]");

  private Words() {}

  /**
   * Whether this is a spreadsheet's error or a special missing value of SAS or Stata, if it stands
   * among numbers or dates.
   */
  public static boolean marksNoValue(String text) {
    return switch (text.isEmpty() ? ' ' : text.charAt(0)) {
      case '#', 'E' -> ERROR.matcher(text).matches();
      case '.' -> SAS_MISSING.matcher(text).matches();
      default -> false;
    };
  }

  /** Whether this stands for a missing value even among texts. */
  public static boolean isNeverAValue(String text) {
    return NEVER_A_VALUE.contains(text)
        || (text.startsWith("#") && marksNoValue(text) && text.matches(".*[!?/].*"));
  }

  /** Whether this is a usual way to write a missing number or date. */
  public static boolean meansMissing(String text) {
    return (text.length() <= 6 && MISSING.contains(text.toLowerCase(Locale.ROOT)))
        || marksNoValue(text);
  }

  public static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** The first few texts in quotes, for a message. */
  public static String listed(Collection<String> texts, int most) {
    return texts.stream().limit(most).map(Errors::quote).collect(Collectors.joining(", "))
        + (texts.size() > most ? " and more" : "");
  }

  /** A name's letters and digits, with one underscore for whatever stands between them. */
  public static String slug(String name) {
    return PUNCTUATION.matcher(Spelling.fold(name)).replaceAll(" ").strip().replace(' ', '_');
  }
}
