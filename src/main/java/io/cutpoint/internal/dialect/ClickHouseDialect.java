package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;

/** ClickHouse. */
final class ClickHouseDialect extends Dialect {
  ClickHouseDialect() {
    super("Nullable(Float64)", 255, "clickhouse");
  }

  @Override
  public String nameKey(String name) {
    return name;
  }

  @Override
  String quote(String name) {
    return Quoting.backslashed("`", name, "\\x");
  }

  @Override
  String plainText(String text) {
    return fragileText(text);
  }

  @Override
  String fragileText(String text) {
    return Quoting.backslashed("'", text, "\\x");
  }

  @Override
  String notFinite(double value) {
    return Double.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
  }

  @Override
  public String isNumber(String subject) {
    return "NOT isNaN(" + subject + ")";
  }

  /** Its dates end in 2299, and a later literal would be cut short to that. */
  @Override
  String date(LocalDate date) {
    return Long.toString(date.toEpochDay());
  }

  @Override
  String comparableDate(String expression) {
    return days(expression);
  }

  @Override
  String timestamp(String text) {
    LocalDateTime time = LocalDateTime.parse(text.replace(' ', 'T'));
    return Long.toString(
        time.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND));
  }

  @Override
  String comparableTime(String expression) {
    return "toUnixTimestamp64Micro(toDateTime64(" + expression + ", 6))";
  }

  @Override
  public String exactText(String expression) {
    return "toString(" + expression + ")";
  }

  @Override
  public String nthGreatest(List<String> keys, int rank) {
    return "arrayReverseSort([" + String.join(", ", keys) + "])[" + rank + "]";
  }

  /** Wide decimals are misrounded unless they go through text, and IN tells -0.0 from 0.0. */
  @Override
  public String asDouble(String column, ValueType type, String typeName) {
    String usual = super.asDouble(column, type, typeName);
    if (type == ValueType.NUMBER && !typeName.matches(".*(Float|Int).*")) {
      usual =
          "if(toTypeName("
              + column
              + ") LIKE '%Decimal%', "
              + toDouble(exactText(column))
              + ", "
              + usual
              + ")";
    }
    return "(" + usual + " + 0)";
  }

  @Override
  String days(String date) {
    return "toInt32(" + date + ")";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds(comparableTime(time));
  }

  @Override
  public boolean isColumnar() {
    return true;
  }

  @Override
  public String hashOf(String text) {
    return "sipHash64(" + text + ") % " + (1 << 28);
  }

  @Override
  public String textOfRow(List<String> columns) {
    return "toString(tuple(" + String.join(", ", columns) + "))";
  }
}
