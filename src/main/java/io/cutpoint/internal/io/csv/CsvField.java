package io.cutpoint.internal.io.csv;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions.DateOrder;
import io.cutpoint.internal.io.ReadOptions.DecimalMark;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one column's cells into values. Not for several threads at once. */
final class CsvField implements Field {
  private static final int REMEMBERED_DATES = 1 << 12;

  private final CsvFile file;
  private final int column;
  private final FieldType type;
  private final DecimalMark mark;
  private final DateOrder order;
  private final boolean unitsAllowed;
  private final Set<String> missing;
  private final NumberScanner number = new NumberScanner();
  private final Map<String, LocalDateTime> dates = new HashMap<>();

  CsvField(
      CsvFile file,
      int column,
      FieldType type,
      DecimalMark mark,
      DateOrder order,
      boolean unitsAllowed) {
    this.file = file;
    this.column = column;
    this.type = type;
    this.mark = mark;
    this.order = order;
    this.unitsAllowed = unitsAllowed;
    missing = file.options().missing();
  }

  @Override
  public String name() {
    return file.columns().get(column);
  }

  @Override
  public FieldType type() {
    return type;
  }

  @Override
  public boolean readsLike(Field field) {
    return field instanceof CsvField other
        && column == other.column
        && type.valueType() == other.type.valueType()
        && mark == other.mark
        && order == other.order;
  }

  @Override
  public String where(Batch batch, int row) {
    return file.where(((Cells) batch).line(row), column);
  }

  @Override
  public Column read(Batch batch) {
    Cells cells = (Cells) batch;
    if (type == FieldType.TEXT) {
      @Nullable String[] texts = new String[cells.rows()];
      for (int row = 0; row < texts.length; row++) {
        texts[row] = isMissing(cells, row) ? null : cells.text(row, column);
      }
      return Column.ofTexts(texts);
    }
    double[] numbers = cells.surveyedNumbers(column).clone();
    boolean asSurveyed = type.valueType() == ValueType.NUMBER && mark == DecimalMark.POINT;
    for (int row = 0; row < numbers.length; row++) {
      if (!asSurveyed || Double.isNaN(numbers[row])) {
        numbers[row] = isMissing(cells, row) ? Double.NaN : asDouble(cells, row);
      }
    }
    return Column.ofNumbers(type.valueType(), numbers);
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    Cells cells = (Cells) batch;
    if (isMissing(cells, row)) {
      return null;
    }
    return switch (type) {
      case TEXT -> cells.text(row, column);
      case BOOLEAN -> truth(cells, row);
      case NUMBER -> scan(cells, row) ? number.value() : null;
      case INTEGER -> scan(cells, row) ? number.wholeValue().longValueExact() : null;
      case LONG_INTEGER -> scan(cells, row) ? number.wholeValue() : null;
      case TIMESTAMP -> moment(cells, row);
      case DATE -> {
        LocalDateTime moment = moment(cells, row);
        yield moment == null ? null : moment.toLocalDate();
      }
    };
  }

  private boolean isMissing(Cells cells, int row) {
    return cells.start(row, column) == cells.end(row, column)
        || (!missing.isEmpty() && missing.contains(cells.text(row, column)));
  }

  private double asDouble(Cells cells, int row) {
    if (type == FieldType.BOOLEAN) {
      Boolean truth = truth(cells, row);
      return truth == null ? Double.NaN : truth ? 1 : 0;
    }
    if (!type.valueType().isTemporal()) {
      return scan(cells, row) ? number.value() : Double.NaN;
    }
    LocalDateTime moment = moment(cells, row);
    if (moment == null) {
      return Double.NaN;
    }
    return Values.numberOf(type == FieldType.DATE ? moment.toLocalDate() : moment);
  }

  /** Scans a number, or returns false for a word that means missing. */
  private boolean scan(Cells cells, int row) {
    if (number.scan(cells.chars(), cells.start(row, column), cells.end(row, column), mark)
        && (unitsAllowed || number.unit() == null)) {
      return true;
    }
    if (Words.meansMissing(cells.text(row, column))) {
      return false;
    }
    throw refusal(
        cells, row, "a number with a decimal " + (mark == DecimalMark.POINT ? "point" : "comma"));
  }

  private @Nullable Boolean truth(Cells cells, int row) {
    String text = Spelling.fold(cells.text(row, column));
    return switch (text) {
      case "true", "t", "yes", "y", "1" -> true;
      case "false", "f", "no", "n", "0" -> false;
      default -> {
        if (!Words.meansMissing(text)) {
          throw refusal(cells, row, "true or false");
        }
        yield null;
      }
    };
  }

  private @Nullable LocalDateTime moment(Cells cells, int row) {
    String text = cells.text(row, column);
    LocalDateTime moment = dates.get(text);
    if (moment != null || Words.meansMissing(text)) {
      return moment;
    }
    DateText date = DateText.of(text, true);
    moment = date == null ? null : date.resolve(order);
    if (moment == null) {
      throw refusal(cells, row, "a date (--dates names the order of day, month and year)");
    }
    if (type == FieldType.DATE && !moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      throw refusal(cells, row, "a date without a time of day");
    }
    if (dates.size() < REMEMBERED_DATES) {
      dates.put(text, moment);
    }
    return moment;
  }

  private CutpointException refusal(Cells cells, int row, String expected) {
    String text = cells.text(row, column);
    return Errors.invalid(
        "%s%s is not %s; mend it, or read it as missing with --missing %s"
            .formatted(where(cells, row), Errors.quote(text), expected, Survey.shell(text)));
  }
}
