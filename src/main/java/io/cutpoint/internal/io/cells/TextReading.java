package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the missing values of a text column, and notes where it may not be meant as text. */
final class TextReading {
  /** More different numbers with a unit than this are measurements rather than categories. */
  static final int FEW_CATEGORIES = 10;

  /** As in the masked postcode 100xx, and the ordinal 21st. */
  private static final Pattern NO_UNIT = Pattern.compile("(?i)x+|st|nd|rd|th");

  private TextReading() {}

  /**
   * Returns further spellings of a missing value.
   *
   * @param categories those of the model that reads the column; null if none does
   */
  static List<String> settle(SurveyedColumn column, @Nullable Set<String> categories) {
    TypeClues seen = column.seen;
    if (column.isForced()) {
      return List.of();
    }
    boolean areAllMissing =
        seen.present() > 0 && (seen.quotesTellMissing || seen.present() == seen.numbers.count);
    List<String> missing = new ArrayList<>();
    for (Sighting kind : List.of(seen.absent, seen.errors)) {
      List<String> own =
          kind.spellings.stream()
              .filter(
                  text -> (areAllMissing && kind.equals(seen.absent)) || Words.isNeverAValue(text))
              .filter(text -> categories == null || !categories.contains(text))
              .toList();
      if (!own.isEmpty()) {
        column.noteFrom(
            kind,
            "%s %s read as missing; %s keeps every text"
                .formatted(
                    Strays.listed(own), own.size() == 1 ? "is" : "are", column.typeFlag("text")));
      }
      missing.addAll(own);
    }
    if (categories == null) {
      seen.absent.spellings.stream()
          .filter(text -> !missing.contains(text))
          .findFirst()
          .ifPresent(
              text ->
                  column.noteFrom(
                      seen.absent,
                      Errors.quote(text)
                          + " is read as a category; if it means missing, give "
                          + SurveyedColumn.missingFlag(text)));
      noteDoubts(column);
    }
    return missing;
  }

  private static void noteDoubts(SurveyedColumn column) {
    TypeClues seen = column.seen;
    long present = seen.present();
    String asNumbers =
        "; unless these are codes, " + column.typeFlag("number") + " reads it as numbers";
    Sighting other =
        seen.kinds().stream()
            .filter(kind -> kind.seen() && !kind.equals(seen.numbers))
            .min(Comparator.comparingLong(kind -> kind.line))
            .orElse(null);
    if (other == null) {
      if (seen.leadingZero.seen()) {
        column.note(seen.leadingZero, "has a leading zero, so the column is text" + asNumbers);
      }
    } else if (hasPlaceholders(seen)) {
      column.note(
          seen.words,
          "is not a number, so the column is text although %d of its values are numbers; if it means missing, give %s"
              .formatted(
                  seen.numbers.count,
                  seen.words.spellings.stream()
                      .map(SurveyedColumn::missingFlag)
                      .collect(Collectors.joining(" "))));
    } else if (2 * seen.numbers.count > present
        || (10 * seen.numbers.count >= present && seen.distinctNumbers() > Strays.FEW_NUMBERS)) {
      column.note(
          other,
          "is not a number, so the column is text although %d of its %d values are numbers"
              .formatted(seen.numbers.count, present));
    } else if (2 * seen.quarters.count > present) {
      column.note(
          seen.quarters,
          "is read as text; " + column.typeFlag("date") + " reads a quarter as its first day");
    } else if (2 * seen.dates.count > present
        || (10 * seen.dates.count >= present && seen.calendar.days)) {
      column.note(
          seen.dates,
          "looks like a date, but the column is text because not all of its values do; "
              + column.typeFlag("date")
              + " lists the others");
    } else if (2 * seen.numbersWithUnit.count > present
        && seen.words.spellings.stream().noneMatch(Strays::mayBeValue)
        && seen.distinctTexts() > FEW_CATEGORIES
        && !seen.glued
        && !NO_UNIT.matcher(seen.unit).matches()
        && (!seen.otherUnit.seen() || seen.fractions)) {
      column.note(
          seen.numbersWithUnit,
          seen.otherUnit.seen()
              ? "has another unit than " + seen.otherUnit.quoted() + ", so the column is text"
              : "has a unit, so the column is text" + asNumbers);
    } else if (2 * seen.words.count > present
        && !seen.words.hasAllSpellings()
        && seen.words.spellings.stream().allMatch(TextReading::resemblesDate)) {
      column.note(
          seen.words,
          "looks like a date or a time in a form that is not read, so the column is text; write dates as 2024-01-31");
    } else if (seen.respelling.seen()) {
      column.note(
          seen.respelling,
          "and " + Errors.quote(seen.respelled) + " are spelled differently and stay two values");
    }
  }

  /** Whether a word or two, such as "?" or "unknown", stand among what would be numbers. */
  private static boolean hasPlaceholders(TypeClues seen) {
    return seen.numbers.seen()
        && !seen.leadingZero.seen()
        && seen.numbers.count + seen.words.count == seen.present()
        && seen.words.spellings.size() <= 3
        && seen.words.spellings.stream()
            .allMatch(
                word ->
                    !Strays.mayBeValue(word)
                        && (seen.distinctNumbers() > FEW_CATEGORIES
                            || word.chars().noneMatch(Character::isLetter)));
  }

  private static boolean resemblesDate(String text) {
    return text.length() <= 40
        && text.matches("(.*\\D)?\\d\\d?:\\d\\d(\\D.*)?|(.*\\D)?(19|20)\\d\\d(\\D.*)?");
  }
}
