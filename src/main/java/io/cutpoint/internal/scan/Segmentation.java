package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import java.time.LocalDate;
import java.util.Objects;

/** How the values of a column divide rows into segments. */
public enum Segmentation {
  /** There is no such column, and one segment. */
  NONE,
  VALUE,
  MONTH,
  QUARTER,
  YEAR;

  static final String MISSING = "(missing)";

  String segmentOf(Column column, int row) {
    String value = column.asCategory(row);
    if (value == null || this == VALUE) {
      return Objects.requireNonNullElse(value, MISSING);
    }
    double days =
        column.numbers()[row] / (column.type() == ValueType.DATE ? 1 : Values.SECONDS_PER_DAY);
    if (!(Math.abs(days) < 1e6)) {
      return value;
    }
    LocalDate date = LocalDate.ofEpochDay((long) Math.floor(days));
    return this == MONTH
        ? date.toString().replaceFirst("-\\d+$", "")
        : date.getYear() + (this == YEAR ? "" : "-Q" + (date.getMonthValue() + 2) / 3);
  }
}
