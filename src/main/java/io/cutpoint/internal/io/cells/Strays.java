package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cells of a column of numbers or dates that are something else. */
final class Strays {
  /** A column with no more different numbers than this may be one of codes. */
  static final int FEW_NUMBERS = 16;

  private static final int LISTED = 8;
  private static final Pattern DASH = Pattern.compile("[-–—]");
  private static final Pattern SAS_LETTER = Pattern.compile("[A-Z_]");
  private static final Pattern CODE = Pattern.compile("[\\p{L}\\p{N}]{1,3}|.*\\d.*");

  private final SurveyedColumn column;
  private final TypeClues seen;
  private final boolean isDate;
  private final boolean isNeeded;

  /**
   * @param isNeeded whether a model needs the type
   */
  Strays(SurveyedColumn column, FieldType type, boolean isNeeded) {
    this.column = column;
    this.seen = column.seen;
    this.isDate = type.valueType().isTemporal();
    this.isNeeded = isNeeded;
  }

  /** Whether a few whole numbers stand beside codes such as A or 3+. */
  static boolean areCodes(SurveyedColumn column) {
    TypeClues seen = column.seen;
    return !column.straysAreMissing()
        && !seen.fractions
        && seen.distinctNumbers() <= FEW_NUMBERS
        && seen.numbers.count >= 2L * seen.distinctNumbers()
        && Stream.of(seen.words, seen.numbersWithUnit)
            .flatMap(kind -> kind.spellings.stream())
            .anyMatch(CODE.asMatchPredicate());
  }

  /**
   * Whether a few words, which the user wants read as missing, fill most of a column of
   * measurements.
   */
  static boolean fillNumbers(SurveyedColumn column) {
    return column.straysAreMissing()
        && column.seen.distinctNumbers() > FEW_NUMBERS
        && column.seen.distinctTexts() <= LISTED;
  }

  /** An accounting format shows 0 as a dash. */
  static boolean dashIsZero(TypeClues seen) {
    return seen.accounting
        && seen.words.seen()
        && seen.words.spellings.stream().allMatch(Strays::isDash);
  }

  static boolean isDash(String text) {
    return DASH.matcher(text).matches();
  }

  /** Whether a text may well be a value, as 10+ and 2024-02-30 are, and so must not be lost. */
  static boolean mayBeValue(String text) {
    return text.chars().anyMatch(Character::isDigit) || text.matches("\\p{L}|#{2,}");
  }

  /**
   * Notes the cells that are read as missing, and reports those that stop the reading.
   *
   * @return further spellings of a missing value
   */
  Set<String> settle(Consumer<String> faults) {
    if (seen.errors.seen()) {
      noteMissing(seen.errors, seen.errors.count, seen.errors.spellings, "");
    }
    boolean areLetters =
        !isDate
            && seen.words.seen()
            && seen.distinctNumbers() > FEW_NUMBERS
            && seen.words.spellings.stream().allMatch(SAS_LETTER.asMatchPredicate());
    boolean areZeros = !isDate && dashIsZero(seen);
    if (areLetters) {
      noteMissing(
          seen.words,
          seen.words.count,
          seen.words.spellings,
          ", like the special missing values of SAS; " + column.typeFlag("text") + " keeps them");
    } else if (areZeros) {
      column.note(
          seen.words,
          "is read as 0, which an accounting format shows so; if it means missing, give "
              + SurveyedColumn.missingFlag(seen.words.text));
    }
    List<Sighting> kinds =
        seen.kinds().stream()
            .filter(
                kind ->
                    kind.seen()
                        && !fits(kind)
                        && !(kind.equals(seen.words) && (areLetters || areZeros)))
            .sorted(Comparator.comparingLong(kind -> kind.line))
            .toList();
    if (!kinds.isEmpty()) {
      long count = kinds.stream().mapToLong(kind -> kind.count).sum();
      List<String> texts =
          kinds.stream()
              .flatMap(kind -> Stream.concat(Stream.of(kind.text), kind.spellings.stream()))
              .distinct()
              .toList();
      if (column.straysAreMissing()) {
        noteMissing(kinds.get(0), count, texts, "");
      } else {
        faults.accept(refusal(kinds.get(0), count, texts));
      }
    }
    return areLetters ? seen.words.spellings : Set.of();
  }

  private boolean fits(Sighting kind) {
    boolean isAsked = isNeeded || column.isForced();
    if (isDate) {
      return kind.equals(seen.dates)
          || (isAsked && (kind.equals(seen.numbers) || kind.equals(seen.quarters)));
    }
    return kind.equals(seen.numbers)
        || (kind.equals(seen.numbersWithUnit) && NumberReading.allowsUnit(column));
  }

  private void noteMissing(Sighting first, long count, Collection<String> texts, String why) {
    column.noteFrom(
        first,
        "%s %s read as missing (cells: %d)%s"
            .formatted(listed(texts), texts.size() == 1 ? "is" : "are", count, why));
  }

  private String refusal(Sighting first, long count, List<String> texts) {
    String kind = isDate ? "date" : "number";
    List<String> remedies = new ArrayList<>(List.of(texts.size() == 1 ? "mend it" : "mend them"));
    List<String> values = texts.stream().filter(Strays::mayBeValue).toList();
    List<String> words = texts.stream().filter(text -> !mayBeValue(text)).limit(LISTED).toList();
    if (!words.isEmpty()) {
      remedies.add(
          "give %s if that means missing (--missing-strays covers all%s)"
              .formatted(
                  words.stream().map(SurveyedColumn::missingFlag).collect(Collectors.joining(" ")),
                  values.isEmpty()
                      ? " such cells"
                      : ", but would lose " + Errors.quote(values.get(0))));
    } else if (texts.stream().allMatch(text -> text.matches("#{2,}"))) {
      remedies.add(
          "if a spreadsheet wrote that for a value too wide for its column, export it again; --missing-strays reads such cells as missing");
    } else if (!isDate && seen.numbersWithUnit.count == count && !seen.otherUnit.seen()) {
      remedies.add("if all values are in that unit, give " + column.typeFlag("number"));
    }
    if (!isNeeded) {
      remedies.add("read the column as text with " + column.typeFlag("text"));
    }
    return "%s%s %s%s (%d of the column's %d values); %s"
        .formatted(
            column.where(first.line),
            listed(texts),
            texts.size() == 1 ? "is not a " + kind : "are not " + kind + "s",
            isNeeded ? ", which the model needs" : "",
            count,
            seen.present(),
            String.join("; or ", remedies));
  }

  static String listed(Collection<String> texts) {
    return Words.listed(texts, LISTED);
  }
}
