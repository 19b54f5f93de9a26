package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.util.Errors;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/**
 * A date or timestamp, compared with literals of its own type.
 *
 * @param type the expression's type
 * @param unit the type whose days or seconds the splits and values count
 */
record TimeOperand(Dialect dialect, String expression, ValueType type, ValueType unit)
    implements Operand {
  /** Every dialect reads the years from 1 to this one. */
  private static final int LAST_YEAR = 9999;

  /** Far beyond those years, and well within Java's. */
  private static final double LARGEST_DAYS = 1e7;

  @Override
  public String isBelow(double split) {
    return subject() + " < " + literal(firstFrom(split));
  }

  @Override
  public List<String> isAmong(List<Double> values) {
    List<String> ranges = new ArrayList<>();
    List<String> dates = new ArrayList<>();
    for (double value : values) {
      LocalDateTime from = firstFrom(value);
      LocalDateTime until = firstFrom(Math.nextUp(value));
      if (from.equals(until)) {
        continue;
      }
      if (type == ValueType.DATE) {
        dates.add(literal(from));
      } else {
        String end = until.getYear() > LAST_YEAR ? "" : " AND " + isBelow(Math.nextUp(value));
        ranges.add("(" + subject() + " >= " + literal(from) + end + ")");
      }
    }
    return dialect.plusList(ranges, subject(), dates);
  }

  @Override
  public String isPresent() {
    return expression + " IS NOT NULL";
  }

  /** The earliest value of the expression's type that is not below this one. */
  private LocalDateTime firstFrom(double value) {
    if (unit == ValueType.DATE) {
      double days = Math.max(-LARGEST_DAYS, Math.min(value, LARGEST_DAYS));
      return Values.firstDateFrom(days).atStartOfDay();
    }
    LocalDateTime time = Values.firstTimeFrom(value);
    return type == ValueType.DATE
        ? time.minusNanos(1).toLocalDate().plusDays(1).atStartOfDay()
        : time;
  }

  private String subject() {
    return dialect.say(
        type == ValueType.TIMESTAMP ? Phrase.COMPARABLE_TIME : Phrase.COMPARABLE_DATE, expression);
  }

  private String literal(LocalDateTime time) {
    if (time.getYear() < 1 || time.getYear() > LAST_YEAR) {
      throw Errors.limit(
          "the model compares with a time in the year "
              + time.getYear()
              + ", and SQL is written for the years 1 to 9999; fit it without such values");
    }
    return type == ValueType.DATE
        ? dialect.date(time.toLocalDate())
        : dialect.timestamp(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' '));
  }
}
