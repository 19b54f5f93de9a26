package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.model.Notation.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that has the shape of a date, with or without a time. Where the shape leaves the order
 * open, its parts are named as if the day came first.
 */
record DateText(Shape shape, String year, String month, String day, String time) {
  private static final int SHORTEST = 5;
  private static final int LONGEST = 80;

  private static final String NAME = "(?<m>\\p{L}[\\p{L}\\p{M}]{2,13})";
  private static final String RECENT = "(?:19|20)\\d\\d";

  private static final Pattern WEEKDAY =
      Pattern.compile(
          "(?:\\p{L}{2,}\\.?,|(?i:mon|tue|wed|thu|fri|sat|sun)(?i:[a-z]*day)?) +(?=\\d.* |\\p{L}+\\.? +\\d)");

  /** C and Java put the time before the year: Mar 14 15:36:56 UTC 2017. */
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\p{L}{3} +\\d\\d?) (\\d\\d:.*) (\\d{4})");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  enum Shape {
    /** 2024-01-31, 2024/1/31, 2024. 01. 31., 2024年1月31日. */
    YEAR_FIRST("(?<y>\\d{4})[-/.年년] ?(?<m>\\d\\d?)[-/.月월] ?(?<d>\\d\\d?)[.日일]?"),
    /** 31.01.2024: the day comes first wherever dates are written with points. */
    DOTTED(
        "(?<d>\\d\\d|\\d(?=\\.\\h?\\d\\d?\\.\\h?\\d{4}))\\.\\h?(?<m>\\d\\d|\\d(?=\\.\\h?\\d{4}))\\.\\h?(?<y>\\d{4}|\\d\\d)\\.?"),
    /** 31/01/2024, 1/31/24, 31-01-2024: only the values tell the order. */
    UNORDERED("(?<d>\\d\\d?)[-/](?<m>\\d\\d?)[-/](?<y>\\d{4}|\\d\\d)"),
    /** 31 Jan 2024, 31-Jan-24, 31JAN2024, 31 de enero de 2024. */
    DAY_NAME(
        "(?<d>\\d\\d?)(?:st|nd|rd|th|er|\\.)?(?: de | of |[-/ ])?"
            + NAME
            + "\\.?,?(?: de |[-/ ])?(?<y>\\d{4}|\\d\\d)(?:\\h?[гrр]?\\.)?"),
    /** 2024-Jan-31, 2024. január 31. */
    YEAR_NAME("(?<y>\\d{4})\\.?[-/ ]" + NAME + "\\.?[-/ ](?<d>\\d\\d?)\\.?"),
    /** 20240131T130507. */
    COMPACT_TIME("(?<y>" + RECENT + ")(?<m>\\d\\d)(?<d>\\d\\d)(?=T| \\d\\d:)"),
    /** January 31, 2024, Jan-31-24. */
    NAME_DAY(NAME + "\\.?(?:[-/]| +)(?<d>\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<y>\\d{4}|\\d\\d)"),
    /** 2024-01, 2024M01, 2024年1月. This and the next three are the first of the month. */
    YEAR_MONTH(
        "(?<y>" + RECENT + ")(?:[-/Mm]|[年년] ?)(?<m>\\d\\d|\\d(?=[月월])|(?<=[Mm])\\d)[月월]?(?<d>)"),
    /** 01/2024. */
    MONTH_YEAR("(?<m>\\d\\d?)[-/](?<y>" + RECENT + ")(?<d>)"),
    /** 2024-Jan. */
    YEAR_MONTH_NAME("(?<y>" + RECENT + ")[-/ ]?" + NAME + "\\.?(?<d>)"),
    /** Jan-2024, JAN2024, Jan-24. */
    NAME_YEAR(
        NAME
            + "\\.?(?: de |,? '?|[-/']|(?=\\d{4})|(?<=(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)))(?<y>"
            + RECENT
            + "|\\d\\d)(?<d>)"),
    /** 2024Q1, as its first day. This and the shapes below are dates only when the user says so. */
    YEAR_QUARTER("(?<y>\\d{4})[-/ ]?[Qq](?<m>[1-4])(?<d>)"),
    /** Q1 2024. */
    QUARTER_YEAR("[Qq](?<m>[1-4])[-/ ]?(?<y>\\d{4})(?<d>)"),
    /** 20240131. */
    COMPACT("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)"),
    /** 202401, and months of any century. */
    COMPACT_MONTH("(?<y>\\d{4})[-/]?(?<m>\\d\\d)(?<d>)");

    private final Pattern pattern;
    private final boolean startsWithLetter;

    Shape(String date) {
      pattern =
          Pattern.compile(
              date + "(?:(?:[-:_]|T(?=\\d)|,?\\h+(?:at )?)(?<t>\\d\\d?[:.].*|\\d{6}.*))?");
      startsWithLetter = date.startsWith(NAME) || date.startsWith("[Q");
    }

    boolean needsAsking() {
      return compareTo(YEAR_QUARTER) >= 0;
    }

    boolean isQuarter() {
      return this == YEAR_QUARTER || this == QUARTER_YEAR;
    }

    boolean leavesOrderOpen() {
      return this == DOTTED || this == UNORDERED;
    }
  }

  private static final List<Shape> SHAPES = List.of(Shape.values());

  /** Returns null unless the text has a date's shape; the date itself may still not exist. */
  static @Nullable DateText of(String cell, boolean asked) {
    if (cell.length() < SHORTEST || cell.length() > LONGEST || !hasDigit(cell)) {
      return null;
    }
    String text =
        Character.isLetter(cell.charAt(0)) && cell.contains(" ") ? withoutWeekday(cell) : cell;
    boolean startsWithLetter = Character.isLetter(text.charAt(0));
    for (Shape shape : SHAPES) {
      if (shape.startsWithLetter == startsWithLetter && (asked || !shape.needsAsking())) {
        Matcher parts = shape.pattern.matcher(text);
        if (parts.matches()) {
          return new DateText(
              shape,
              parts.group("y"),
              parts.group("m"),
              parts.group("d"),
              Objects.toString(parts.group("t"), ""));
        }
      }
    }
    return null;
  }

  private static String withoutWeekday(String text) {
    Matcher weekday = WEEKDAY.matcher(text);
    return weekday.lookingAt()
        ? YEAR_LAST.matcher(text.substring(weekday.end())).replaceFirst("$1 $3 $2")
        : text;
  }

  boolean hasTime() {
    return !time.isEmpty();
  }

  boolean hasDay() {
    return !day.isEmpty();
  }

  boolean hasShortYear() {
    return year.length() == 2;
  }

  boolean namesMonth() {
    return !hasDigit(month);
  }

  /**
   * The moment, or null if there is none in this order.
   *
   * @param firstYear the first of the hundred years that two digits name
   */
  @Nullable LocalDateTime resolve(DateOrder order, int firstYear, MonthNames names) {
    boolean monthFirst = shape.leavesOrderOpen() && order == DateOrder.MDY;
    boolean yearFirst = shape.leavesOrderOpen() && order == DateOrder.YMD;
    String yearText = yearFirst ? day : year;
    int yearNumber = Integer.parseInt(yearText);
    int monthNumber =
        namesMonth() ? names.number(month) : Integer.parseInt(monthFirst ? day : month);
    if (monthNumber < 1 || monthNumber > 12) {
      return null;
    }
    try {
      LocalDate date =
          LocalDate.of(
              yearText.length() > 2
                  ? yearNumber
                  : firstYear + Math.floorMod(yearNumber - firstYear, 100),
              shape.isQuarter() ? 3 * monthNumber - 2 : monthNumber,
              hasDay() ? Integer.parseInt(monthFirst ? month : yearFirst ? year : day) : 1);
      return hasTime() ? TimeText.on(date, time) : date.atStartOfDay();
    } catch (DateTimeException notADate) {
      return null;
    }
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
