package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DateOrder;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Settles the order, the century and the language of a column of dates. */
final class DateReading {
  private static final Pattern BIRTH =
      Pattern.compile(
          "(?iu).*(birth|born|(?<![a-z])dob(?![a-z])|bday|geb|naiss|nacim|nasc|f[öø]d[se]|urodz|narozen|рожд|生年|出生).*");

  /** Dates that start later than this from now are taken for the last century's. */
  private static final int YEARS_AHEAD = 10;

  /** So are those that end further ahead than a mortgage runs. */
  private static final int LONGEST_TERM = 35;

  private final SurveyedColumn column;
  private final DateClues seen;

  DateReading(SurveyedColumn column) {
    this.column = column;
    this.seen = column.seen.calendar;
  }

  Notation settle() {
    DateOrder order = order();
    return Notation.ofDates(order, firstYear(order), language());
  }

  /**
   * The flag decides, then the column's cells, then the model, then the other columns. Null if it
   * does not matter.
   */
  private @Nullable DateOrder order() {
    DateOrder fitted = column.remembered().dates();
    if (column.given.dates() != null || !seen.orderMatters) {
      return column.given.dates();
    } else if (fitted == DateOrder.YMD && seen.shortYear.seen()) {
      return fitted;
    }
    boolean dayFirst = seen.onlyDayFirst.seen();
    boolean monthFirst = seen.onlyMonthFirst.seen();
    if (dayFirst && monthFirst) {
      throw column.differs(
          seen.onlyMonthFirst, "has day and month in another order than", seen.onlyDayFirst);
    } else if (contradictsModel(column)) {
      column.note(
          dayFirst ? seen.onlyDayFirst : seen.onlyMonthFirst,
          "has its "
              + (dayFirst ? "day" : "month")
              + " first, unlike the model's file, and the column is read so");
    } else if (fitted != null
        && fitted != DateOrder.YMD
        && (seen.eitherOrder.seen() || fitted == DateOrder.DMY)
        && column.survey.columnsOfDates().noneMatch(DateReading::contradictsModel)) {
      return fitted;
    }
    if (!dayFirst && !monthFirst && seen.eitherOrder.seen()) {
      dayFirst = isInFile(clues -> clues.onlyDayFirst);
      monthFirst = isInFile(clues -> clues.onlyMonthFirst);
      if (dayFirst == monthFirst) {
        throw column.error(
            seen.eitherOrder,
            "could have the day or the month first; say which with --dates dmy or --dates mdy");
      }
    }
    return monthFirst ? DateOrder.MDY : DateOrder.DMY;
  }

  private boolean isInFile(Function<DateClues, Sighting> kind) {
    return column.survey.columnsOfDates().anyMatch(other -> kind.apply(other.seen.calendar).seen());
  }

  private static boolean contradictsModel(SurveyedColumn other) {
    DateOrder fitted = other.remembered().dates();
    return (fitted == DateOrder.DMY && other.seen.calendar.onlyMonthFirst.seen())
        || (fitted == DateOrder.MDY && other.seen.calendar.onlyDayFirst.seen());
  }

  private @Nullable Integer firstYear(@Nullable DateOrder order) {
    Integer known =
        column.given.firstYear() != null
            ? column.given.firstYear()
            : column.remembered().firstYear();
    if (known != null || !seen.shortYear.seen()) {
      return known;
    }
    int now = Year.now(ZoneOffset.UTC).getValue();
    int first =
        BIRTH.matcher(column.name()).matches()
            ? now - 99
            : firstYear(
                order == DateOrder.YMD && seen.orderMatters ? seen.leadingYears : seen.shortYears,
                now);
    column.note(
        seen.shortYear,
        "is read with a year from %d to %d; --first-year moves these%s"
            .formatted(
                first,
                first + 99,
                seen.orderMatters && column.given.dates() == null
                    ? ". The year is taken to be last; --dates names the order"
                    : ""));
    return first;
  }

  /** Keeps the years together, by parting the centuries in the widest gap between them. */
  private static int firstYear(BitSet years, int now) {
    int start = 0;
    int gap = 0;
    int previous = years.length() - 1 - 100;
    for (int year : years.stream().toArray()) {
      if (year - previous > gap) {
        gap = year - previous;
        start = year;
      }
      previous = year;
    }
    int span = 100 - gap;
    int usualLast = Notation.USUAL_FIRST_YEAR + 99;
    int earliest = 2000 + start;
    if (earliest > now + YEARS_AHEAD
        || earliest + span > now + LONGEST_TERM + (earliest > now ? 0 : YEARS_AHEAD)) {
      earliest -= 100;
    }
    // Recent dates keep the usual hundred years; others get room on both sides for later files.
    return earliest >= Notation.USUAL_FIRST_YEAR + 20 && earliest + span <= usualLast
        ? Notation.USUAL_FIRST_YEAR
        : earliest - gap / 2;
  }

  /** Null for English. */
  private @Nullable String language() {
    String fitted = column.remembered().months();
    if (fitted != null && MonthNames.of(fitted).knows(seen.monthNames)) {
      return fitted;
    }
    List<MonthNames> languages = MonthNames.knowing(seen.monthNames);
    if (languages.isEmpty()) {
      throw column.error(
          column.seen.dates,
          "and the other dates name their months in no one language: "
              + Strays.listed(seen.monthNames)
              + "; write them as 2024-01-31");
    }
    MonthNames chosen = languages.get(0);
    if (languages.stream()
        .anyMatch(
            other ->
                seen.monthNames.stream()
                    .anyMatch(name -> other.number(name) != chosen.number(name)))) {
      column.note(
          column.seen.dates,
          "is read as "
              + Locale.forLanguageTag(chosen.language()).getDisplayLanguage(Locale.ENGLISH)
              + ", but another language gives these names to other months");
    }
    return chosen.equals(MonthNames.ENGLISH) ? null : chosen.language();
  }
}
