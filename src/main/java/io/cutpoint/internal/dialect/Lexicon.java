package io.cutpoint.internal.dialect;

import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.QualifiedName;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How one database spells names and literals: the words of its {@link Dialect}. */
public abstract class Lexicon {
  private static final Pattern PART = Pattern.compile("\\{(\\d)}");

  private final List<String> names;
  private final String doubleType;
  private final int nameBytes;
  private final Map<Phrase, String> spellings = new EnumMap<>(Phrase.class);
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  /**
   * @param nameBytes the longest name that is sure to be kept whole, in UTF-8
   * @param names the label, then other usual names of the product
   */
  Lexicon(String doubleType, int nameBytes, String... names) {
    this.doubleType = doubleType;
    this.nameBytes = nameBytes;
    this.names = List.of(names);
  }

  /** For a dialect's constructor, as is the next. */
  final void spell(Phrase phrase, String template) {
    spellings.put(phrase, template);
  }

  final void declare(Trait... own) {
    traits.addAll(List.of(own));
  }

  final boolean has(Trait trait) {
    return traits.contains(trait);
  }

  final boolean spells(Phrase phrase) {
    return spellings.containsKey(phrase);
  }

  final String say(Phrase phrase, Object... parts) {
    return PART.matcher(Objects.requireNonNull(spellings.getOrDefault(phrase, phrase.usual)))
        .replaceAll(
            part -> Matcher.quoteReplacement(parts[Integer.parseInt(part.group(1))].toString()));
  }

  public final String label() {
    return names.get(0);
  }

  final boolean isCalled(String name) {
    return names.contains(name);
  }

  // Names.

  public final int nameBytes() {
    return nameBytes;
  }

  /** A name as the database stores it when it is written without quotes. */
  public String fold(String name) {
    return has(Trait.UPPER_CASE) ? name.toUpperCase(Locale.ROOT) : name;
  }

  /** Equal for names that the database takes for the same column. */
  public String nameKey(String name) {
    return has(Trait.CASE_SENSITIVE) ? name : name.toLowerCase(Locale.ROOT);
  }

  /** A lower-case ending, in the case that keeps this name selectable without quotes. */
  public String endingFor(String name, String ending) {
    return has(Trait.UPPER_CASE) && name.equals(fold(name)) ? fold(ending) : ending;
  }

  /** A name in quotes. */
  public final String name(String name) {
    if (!canQuote(name)) {
      throw Errors.invalid(
          "the name %s cannot be written safely in %s SQL; rename it"
              .formatted(Errors.quote(name), label()));
    }
    return quote(name);
  }

  /** A table's or view's name, as a user would type it in SQL, as safe SQL. */
  public final String relation(String typed) {
    if (typed.isBlank()) {
      throw Errors.invalid("the name of the view or relation is empty; give one");
    }
    return QualifiedName.rewrite(typed, this::barePart, this::quotedPart);
  }

  boolean canQuote(String name) {
    return name.indexOf('\0') < 0;
  }

  String quote(String name) {
    return Quoting.between("\"", name, "\"");
  }

  String barePart(String part) {
    return quotedPart(fold(part));
  }

  String quotedPart(String part) {
    return name(part);
  }

  // Literals.

  /** Users' text, which stays text whatever it holds. */
  public final String text(String text) {
    return Quoting.isFragile(text) || has(Trait.ALWAYS_ESCAPES)
        ? fragileText(text)
        : plainText(text);
  }

  String plainText(String text) {
    return Quoting.between("'", text, "'");
  }

  abstract String fragileText(String text);

  /** A literal of type double that reads back as this value. */
  public final String number(@Nullable Double value) {
    if (value == null) {
      return toDouble("NULL");
    }
    return Double.isFinite(value) ? finite(Decimals.text(value)) : notFinite(value);
  }

  /** Likewise, for a value that others are compared with, where the last bit decides a bin. */
  public String edge(double value) {
    return number(value);
  }

  /** An exponent makes the literal a double instead of a decimal. */
  String finite(String digits) {
    return spells(Phrase.FINITE)
        ? say(Phrase.FINITE, digits)
        : digits.contains("E") ? digits : digits + "E0";
  }

  String notFinite(double value) {
    return toDouble("'" + value + "'");
  }

  /** Holds for a double that is neither NULL nor NaN. */
  public String isNumber(String subject) {
    return spells(Phrase.IS_NUMBER)
        ? say(Phrase.IS_NUMBER, subject)
        : subject + (has(Trait.NO_NAN) ? " IS NOT NULL" : " <> " + number(Double.NaN));
  }

  public String truth(boolean value) {
    return has(Trait.NO_BOOLEANS) ? (value ? "1" : "0") : (value ? "TRUE" : "FALSE");
  }

  String date(LocalDate date) {
    return say(Phrase.DATE, date);
  }

  /** From text such as {@code 2025-01-31 12:00:00}. */
  String timestamp(String text) {
    return say(Phrase.TIMESTAMP, text);
  }

  final String toDouble(String expression) {
    return "CAST(" + expression + " AS " + doubleType + ")";
  }
}
