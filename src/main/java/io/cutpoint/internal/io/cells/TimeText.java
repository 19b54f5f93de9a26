package io.cutpoint.internal.io.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time of day after a date, as people and databases write it. */
final class TimeText {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d\\d?)[:.]?(\\d\\d)(?:[:.]?(\\d\\d)(?:[.,:](\\d{1,12}))?)?\\h?(?:([AP])\\.?\\h?M\\b\\.?)?\\h?"
              + "(?:(?:UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)(?:\\h?[\\[(].*[\\])]| [A-Z]{3,4})?|([A-Z][\\w/]*))?",
          Pattern.CASE_INSENSITIVE);

  private static final DateTimeFormatter ZONE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendZoneText(TextStyle.SHORT)
          .toFormatter(Locale.US);

  private TimeText() {}

  /**
   * The moment, in UTC if the text has an offset or a zone.
   *
   * @throws DateTimeException if it is no time
   */
  static LocalDateTime on(LocalDate date, String time) {
    Matcher parts = TIME.matcher(time);
    if (!parts.matches()) {
      throw new DateTimeException(time);
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(5) != null && hour <= 12) {
      hour = hour % 12 + (parts.group(5).equalsIgnoreCase("P") ? 12 : 0);
    }
    int seconds = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    // Databases keep microseconds.
    int micros =
        parts.group(4) == null ? 0 : Integer.parseInt((parts.group(4) + "00000").substring(0, 6));
    LocalDateTime local =
        date.atTime(hour, Integer.parseInt(parts.group(2)), seconds, micros * 1000);
    if (parts.group(6) != null) {
      return local.minusSeconds(ZoneOffset.of(parts.group(6)).getTotalSeconds());
    }
    String zone = parts.group(7);
    return zone == null
            || zone.equalsIgnoreCase("Z")
            || zone.equalsIgnoreCase("UTC")
            || zone.equalsIgnoreCase("GMT")
        ? local
        : LocalDateTime.ofInstant(
            local.atZone(ZONE.parse(zone, ZoneId::from)).toInstant(), ZoneOffset.UTC);
  }
}
