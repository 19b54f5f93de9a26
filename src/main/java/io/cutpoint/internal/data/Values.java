package io.cutpoint.internal.data;

import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.UUID;

/** Conversions between Java objects, text and the doubles that {@link ValueType} describes. */
public final class Values {
  public static final double SECONDS_PER_DAY = 86_400;

  /** What PostgreSQL's adapter reads in place of text whose bytes have no UTF-8 form. */
  public static final String UNDECODABLE = "\u0001undecodable";

  /** Beyond this many seconds from 1970, microseconds do not fit a long. */
  private static final double LARGEST_SECONDS = 9.2e12;

  private Values() {}

  public static ValueType typeOf(Object value) {
    if (value instanceof Number) {
      return value instanceof Float ? ValueType.REAL : ValueType.NUMBER;
    } else if (value instanceof Boolean) {
      return ValueType.BOOLEAN;
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof Enum
        || value instanceof UUID) {
      return ValueType.TEXT;
    } else if (value instanceof LocalDate || value instanceof java.sql.Date) {
      return ValueType.DATE;
    } else if (value instanceof LocalDateTime
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime
        || value instanceof Instant
        || value instanceof java.sql.Timestamp) {
      return ValueType.TIMESTAMP;
    }
    throw Errors.invalid(
        "cannot bin a value of type "
            + value.getClass().getSimpleName()
            + "; cast it to a number, date, timestamp, text or boolean");
  }

  /** The double for a value whose {@link #typeOf} is not text. */
  public static double numberOf(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    } else if (value instanceof java.sql.Date date) {
      return numberOf(date.toLocalDate());
    } else if (value instanceof java.sql.Timestamp time) {
      return numberOf(time.toLocalDateTime());
    } else if (value instanceof LocalDateTime time) {
      return seconds(time.toInstant(ZoneOffset.UTC));
    } else if (value instanceof OffsetDateTime time) {
      return seconds(time.toInstant());
    } else if (value instanceof ZonedDateTime time) {
      return seconds(time.toInstant());
    }
    return seconds((Instant) value);
  }

  /** A value as a category's name, or as a bound in a label. */
  public static String text(ValueType type, double value) {
    return switch (type) {
      case BOOLEAN -> value == 0 ? "false" : "true";
      case REAL -> Decimals.text(Decimals.widen((float) value));
      case DATE ->
          Math.abs(value * SECONDS_PER_DAY) < LARGEST_SECONDS
              ? firstDateFrom(value).toString()
              : Decimals.text(value);
      case TIMESTAMP ->
          Math.abs(value) < LARGEST_SECONDS
              ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(firstTimeFrom(value)).replace('T', ' ')
              : Decimals.text(value);
      case NUMBER, TEXT -> Decimals.text(value);
    };
  }

  /** The earliest date that is not below this many days. */
  public static LocalDate firstDateFrom(double days) {
    return LocalDate.ofEpochDay((long) Math.ceil(days));
  }

  /** The earliest whole microsecond that is not below this many seconds. */
  public static LocalDateTime firstTimeFrom(double seconds) {
    double bounded = Math.max(-LARGEST_SECONDS, Math.min(seconds, LARGEST_SECONDS));
    long micros = (long) (bounded * 1e6);
    while (micros / 1e6 < bounded) {
      micros++;
    }
    while ((micros - 1) / 1e6 >= bounded) {
      micros--;
    }
    int nanos = 1000 * Math.floorMod(micros, 1_000_000);
    return LocalDateTime.ofEpochSecond(Math.floorDiv(micros, 1_000_000), nanos, ZoneOffset.UTC);
  }

  /**
   * The value that text names in a column of this type, or NaN if it names none. Dates and
   * timestamps are ISO 8601, or a number in the type's unit.
   */
  public static double tryParse(ValueType type, String text) {
    String trimmed = text.strip();
    if (trimmed.equals("true") || trimmed.equals("false")) {
      return type.isTemporal() ? Double.NaN : trimmed.equals("true") ? 1 : 0;
    }
    try {
      double value = new BigDecimal(trimmed).doubleValue() + 0.0;
      return type == ValueType.REAL ? (float) value : value;
    } catch (NumberFormatException notANumber) {
      return type.isTemporal() ? tryParseTime(type, trimmed) : Double.NaN;
    }
  }

  /** Like {@link #tryParse}, but text that names no value is an error. */
  public static double parse(ValueType type, String text) {
    double value = tryParse(type, text);
    if (Double.isNaN(value)) {
      throw Errors.invalid(
          Errors.quote(text)
              + " is not a "
              + (type.isTemporal() ? type.label() + " in ISO 8601 form" : "number")
              + ", which numerical bins need; correct it, or bin the column as categorical");
    }
    return value;
  }

  private static double tryParseTime(ValueType type, String text) {
    try {
      String iso = text.replace(' ', 'T');
      double seconds =
          numberOf(
              iso.contains("T") ? LocalDateTime.parse(iso) : LocalDate.parse(iso).atStartOfDay());
      return type == ValueType.DATE ? seconds / SECONDS_PER_DAY : seconds;
    } catch (DateTimeException notATime) {
      return Double.NaN;
    }
  }

  private static double seconds(Instant time) {
    long whole = time.getEpochSecond();
    return Math.abs((double) whole) < LARGEST_SECONDS
        ? (whole * 1_000_000 + time.getNano() / 1000) / 1e6
        : (double) whole;
  }
}
