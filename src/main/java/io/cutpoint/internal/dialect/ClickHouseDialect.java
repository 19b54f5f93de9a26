package io.cutpoint.internal.dialect;

import io.cutpoint.internal.data.ValueType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/** ClickHouse. */
final class ClickHouseDialect extends Dialect {
  ClickHouseDialect() {
    super("Nullable(Float64)", 255, "clickhouse");
    declare(Trait.CASE_SENSITIVE, Trait.ALWAYS_ESCAPES, Trait.COLUMNAR);
    spell(Phrase.IS_NUMBER, "NOT isNaN({0})");
    spell(Phrase.DAYS, "toInt32({0})");
    spell(Phrase.COMPARABLE_DATE, "toInt32({0})");
    spell(Phrase.MICROSECONDS, "toUnixTimestamp64Micro(toDateTime64({0}, 6))");
    spell(Phrase.COMPARABLE_TIME, "toUnixTimestamp64Micro(toDateTime64({0}, 6))");
    spell(Phrase.EXACT_TEXT, "toString({0})");
    spell(Phrase.NTH_GREATEST, "arrayReverseSort([{0}])[{1}]");
    spell(Phrase.HASH, "sipHash64({0}) % 268435456");
    spell(Phrase.TEXT_OF_ROW, "toString(tuple({0}))");
  }

  @Override
  String quote(String name) {
    return Quoting.backslashed("`", name, "\\x");
  }

  @Override
  String fragileText(String text) {
    return Quoting.backslashed("'", text, "\\x");
  }

  @Override
  String notFinite(double value) {
    return Double.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
  }

  /** Its dates end in 2299, and a later literal would be cut short to that. */
  @Override
  String date(LocalDate date) {
    return Long.toString(date.toEpochDay());
  }

  @Override
  String timestamp(String text) {
    LocalDateTime time = LocalDateTime.parse(text.replace(' ', 'T'));
    return Long.toString(
        time.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND));
  }

  /** Wide decimals are misrounded unless they go through text, and IN tells -0.0 from 0.0. */
  @Override
  public String asDouble(String column, ValueType type, String typeName) {
    String usual = super.asDouble(column, type, typeName);
    if (type == ValueType.NUMBER && !typeName.matches(".*(Float|Int).*")) {
      usual =
          "if(toTypeName(%s) LIKE '%%Decimal%%', %s, %s)"
              .formatted(column, toDouble(exactText(column)), usual);
    }
    return "(" + usual + " + 0)";
  }
}
