package io.cutpoint.internal.io.csv;

import io.cutpoint.internal.io.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that has the shape of a date, with or without a time, before its order is known. */
record DateText(Shape shape, String first, String second, String third, String time) {
  private static final int SHORTEST = 6;
  private static final int LONGEST = 50;

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int PIVOT_YEAR = 69;

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h?([AP]M)?"
              + "\\h?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?",
          Pattern.CASE_INSENSITIVE);

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  enum Shape {
    /** 2024-01-31, 2024/1/31. */
    YEAR_FIRST("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)"),
    /** 31.01.2024: the day comes first wherever dates are written with points. */
    DOTTED(
        "(\\d\\d|\\d(?=\\.\\h?\\d\\d?\\.\\h?\\d{4}))\\.\\h?(\\d\\d|\\d(?=\\.\\h?\\d{4}))\\.\\h?(\\d{4}|\\d\\d)"),
    /** 31/01/2024, 1/31/24, 31-01-2024: only the values tell the order. */
    UNORDERED("(\\d\\d?)[-/](\\d\\d?)[-/](\\d{4}|\\d\\d)"),
    /** 31 Jan 2024, 31-Jan-24, 31JAN2024. */
    DAY_NAME("(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?([A-Za-z]{3,9})[.,]?[-/ ]?(\\d{4}|\\d\\d)"),
    /** January 31, 2024. */
    NAME_DAY("([A-Za-z]{3,9})\\.?[-/ ](\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\\d{4})"),
    /** 2024-Jan-31. */
    YEAR_NAME("(\\d{4})[-/ ]([A-Za-z]{3,9})[-/ ](\\d\\d?)"),
    /** 20240131. This and the shapes below are dates only when the user says so. */
    COMPACT("(\\d{4})(\\d\\d)(\\d\\d)"),
    /** 2024-01 or 202401, as the first of the month. */
    YEAR_MONTH("(\\d{4})[-/]?(\\d\\d)()"),
    /** Jan-2024, as the first of the month. */
    NAME_YEAR("([A-Za-z]{3,9})[-/ ]()(\\d{4})");

    private final Pattern pattern;

    Shape(String date) {
      pattern = Pattern.compile(date + "(?:(?:T|:|,?\\h+)(\\d\\d?:.*))?");
    }

    boolean needsAsking() {
      return compareTo(COMPACT) >= 0;
    }
  }

  /** Returns null unless the text has a date's shape; the date itself may still not exist. */
  static @Nullable DateText of(String text, boolean asked) {
    if (text.length() < SHORTEST || text.length() > LONGEST || !hasDigit(text)) {
      return null;
    }
    for (Shape shape : Shape.values()) {
      if (shape.needsAsking() && !asked) {
        break;
      }
      Matcher parts = shape.pattern.matcher(text);
      if (parts.matches()) {
        String time = parts.group(4) == null ? "" : parts.group(4);
        return new DateText(shape, parts.group(1), parts.group(2), parts.group(3), time);
      }
    }
    return null;
  }

  boolean hasTime() {
    return !time.isEmpty();
  }

  boolean hasShortYear() {
    return third.length() == 2
        && (shape == Shape.DOTTED || shape == Shape.UNORDERED || shape == Shape.DAY_NAME);
  }

  /** The moment, in UTC if the text has an offset, or null if there is none in this order. */
  @Nullable LocalDateTime resolve(DateOrder order) {
    try {
      LocalDate date = date(order);
      return hasTime() ? withTime(date) : date.atStartOfDay();
    } catch (DateTimeException notADate) {
      return null;
    }
  }

  private LocalDate date(DateOrder order) {
    return switch (shape) {
      case YEAR_FIRST, YEAR_NAME, COMPACT -> date(first, second, third);
      case YEAR_MONTH -> date(first, second, "1");
      case NAME_YEAR -> date(third, first, "1");
      case DAY_NAME -> date(third, second, first);
      case NAME_DAY -> date(third, first, second);
      case DOTTED, UNORDERED ->
          switch (order) {
            case DMY -> date(third, second, first);
            case MDY -> date(third, first, second);
            case YMD -> date(first, second, third);
          };
    };
  }

  private static LocalDate date(String yearText, String month, String day) {
    int year = Integer.parseInt(yearText);
    if (yearText.length() <= 2) {
      year += year >= PIVOT_YEAR ? 1900 : 2000;
    }
    return LocalDate.of(year, month(month), Integer.parseInt(day));
  }

  private static Month month(String text) {
    if (hasDigit(text)) {
      return Month.of(Integer.parseInt(text));
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month;
      }
    }
    throw new DateTimeException(text);
  }

  private LocalDateTime withTime(LocalDate date) {
    Matcher parts = TIME.matcher(time);
    if (!parts.matches()) {
      throw new DateTimeException(time);
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(5) != null && hour <= 12) {
      hour = hour % 12 + (parts.group(5).equalsIgnoreCase("PM") ? 12 : 0);
    }
    int seconds = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    // Databases keep microseconds.
    int micros =
        parts.group(4) == null ? 0 : Integer.parseInt((parts.group(4) + "00000").substring(0, 6));
    int offset = parts.group(6) == null ? 0 : ZoneOffset.of(parts.group(6)).getTotalSeconds();
    return date.atTime(LocalTime.of(hour, Integer.parseInt(parts.group(2)), seconds, micros * 1000))
        .minusSeconds(offset);
  }

  private static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }
}
