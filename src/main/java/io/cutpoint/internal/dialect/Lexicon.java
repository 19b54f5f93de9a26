package io.cutpoint.internal.dialect;

import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.QualifiedName;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How one database spells names and literals: the words of its {@link Dialect}. */
public abstract class Lexicon {
  private final List<String> names;
  private final String doubleType;
  private final int nameBytes;

  /**
   * @param nameBytes the longest name that is sure to be kept whole, in UTF-8
   * @param names the label, then other usual names of the product
   */
  Lexicon(String doubleType, int nameBytes, String... names) {
    this.doubleType = doubleType;
    this.nameBytes = nameBytes;
    this.names = List.of(names);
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
    return name;
  }

  /** Equal for names that the database takes for the same column. */
  public String nameKey(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** A lower-case ending, in the case that keeps this name selectable without quotes. */
  public String endingFor(String name, String ending) {
    return ending;
  }

  /** A name in quotes. */
  public final String name(String name) {
    if (!canQuote(name)) {
      throw Errors.invalid(
          "the name "
              + Errors.quote(name)
              + " cannot be written safely in "
              + label()
              + " SQL; rename it");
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
    return Quoting.isFragile(text) ? fragileText(text) : plainText(text);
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
    return digits.contains("E") ? digits : digits + "E0";
  }

  String notFinite(double value) {
    return toDouble("'" + value + "'");
  }

  /** Where NaN exists it is below no number. */
  boolean hasNaN() {
    return true;
  }

  /** Holds for a double that is neither NULL nor NaN. */
  public String isNumber(String subject) {
    return subject + (hasNaN() ? " <> " + number(Double.NaN) : " IS NOT NULL");
  }

  boolean hasInfinity() {
    return hasNaN();
  }

  public String truth(boolean value) {
    return value ? "TRUE" : "FALSE";
  }

  String date(LocalDate date) {
    return "DATE '" + date + "'";
  }

  /**
   * A bare literal takes the column's type: UTC if that has a zone, else as it reads.
   *
   * @param text such as {@code 2025-01-31 12:00:00}
   */
  String timestamp(String text) {
    return "'" + text + "+00:00'";
  }

  final String toDouble(String expression) {
    return "CAST(" + expression + " AS " + doubleType + ")";
  }
}
