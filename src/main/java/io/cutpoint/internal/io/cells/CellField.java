package io.cutpoint.internal.io.cells;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DateOrder;
import io.cutpoint.internal.model.Notation.DecimalMark;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one column's cells into values. Not for several threads at once. */
final class CellField implements Field {
  private static final int REMEMBERED_DATES = 1 << 12;

  private final SurveyedColumn surveyed;
  private final int column;
  private final FieldType type;
  private final Notation notation;
  private final DecimalMark mark;
  private final boolean unitsAllowed;
  private final boolean dashIsZero;
  private final Set<String> missing;
  private final NumberScanner number = new NumberScanner();
  private final Map<String, LocalDateTime> dates = new HashMap<>();

  /** A code is missing however it is written: -999.0 as well as -999. */
  private final double[] missingNumbers;

  CellField(SurveyedColumn surveyed, FieldType type, Notation notation) {
    this.surveyed = surveyed;
    this.column = surveyed.position;
    this.type = type;
    this.notation = notation;
    mark = Objects.requireNonNullElse(notation.decimal(), DecimalMark.POINT);
    unitsAllowed = NumberReading.allowsUnit(surveyed);
    dashIsZero = Strays.dashIsZero(surveyed.seen);
    missing = new HashSet<>(notation.missing());
    missingNumbers =
        notation.missing().stream()
            .mapToDouble(this::codeOf)
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toArray();
  }

  /** The value that a missing spelling would be; NaN if it is none. */
  private double codeOf(String text) {
    if (type.valueType().isTemporal()) {
      LocalDateTime moment = parse(text);
      return moment == null ? Double.NaN : numberOf(moment);
    }
    boolean isNumber =
        type.valueType() == ValueType.NUMBER
            && (number.scan(text, mark) || number.scan(text, DecimalMark.POINT))
            && (unitsAllowed || number.unit() == null);
    // The dash of an accounting format may be missing where 0 is not.
    return isNumber && text.chars().anyMatch(Character::isDigit) ? number.value() : Double.NaN;
  }

  @Override
  public String name() {
    return surveyed.name();
  }

  @Override
  public FieldType type() {
    return type;
  }

  @Override
  public Notation notation() {
    return notation;
  }

  @Override
  public List<Double> missingNumbers() {
    return Arrays.stream(missingNumbers).boxed().toList();
  }

  @Override
  public boolean readsLike(Field field) {
    return field instanceof CellField other
        && column == other.column
        && type.valueType() == other.type.valueType()
        && dashIsZero == other.dashIsZero
        && notation.equals(other.notation);
  }

  @Override
  public String where(Batch batch, int row) {
    return surveyed.where(((Cells) batch).line(row));
  }

  @Override
  public Column read(Batch batch) {
    Cells cells = (Cells) batch;
    if (type.valueType() == ValueType.TEXT) {
      @Nullable String[] texts = new String[cells.rows()];
      for (int row = 0; row < texts.length; row++) {
        boolean isMissing =
            isMissing(cells, row) || (type != FieldType.TEXT && Double.isNaN(scan(cells, row)));
        texts[row] = isMissing ? null : cells.text(row, column);
      }
      return Column.ofTexts(texts);
    }
    double[] numbers = cells.surveyedNumbers(column).clone();
    boolean asSurveyed = type.valueType() == ValueType.NUMBER && mark == DecimalMark.POINT;
    for (int row = 0; row < numbers.length; row++) {
      if (!asSurveyed || Double.isNaN(numbers[row])) {
        numbers[row] = isMissing(cells, row) ? Double.NaN : asDouble(cells, row);
      }
      if (isCode(numbers[row])) {
        numbers[row] = Double.NaN;
      }
    }
    return Column.ofNumbers(type.valueType(), numbers);
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    Cells cells = (Cells) batch;
    if (isMissing(cells, row)) {
      return null;
    } else if (type == FieldType.TEXT) {
      return cells.text(row, column);
    }
    double value = asDouble(cells, row);
    return Double.isNaN(value) || isCode(value) ? null : boxed(value, cells, row);
  }

  @Override
  public @Nullable Object valueWithCodes(Batch batch, int row) {
    Object value = value(batch, row);
    double code =
        value != null || missingNumbers.length == 0 ? Double.NaN : codeOf(batch.text(row, column));
    if (Double.isNaN(code)) {
      return value;
    }
    // A code such as -0.5 is no value of a column of whole numbers.
    return type == FieldType.INTEGER && code % 1 != 0 ? null : boxed(code, (Cells) batch, row);
  }

  private @Nullable Object boxed(double value, Cells cells, int row) {
    return switch (type) {
      case BOOLEAN -> value == 1;
      case NUMBER, TEXT -> value;
      case INTEGER -> (long) value;
      case WIDE_INTEGER -> number.wholeValue().longValueExact();
      case LONG_INTEGER -> number.wholeValue();
      case TIMESTAMP -> moment(cells, row);
      case DATE -> LocalDate.ofEpochDay((long) value);
    };
  }

  private boolean isCode(double value) {
    return missingNumbers.length > 0 && Arrays.binarySearch(missingNumbers, value) >= 0;
  }

  private boolean isMissing(Cells cells, int row) {
    return cells.start(row, column) == cells.end(row, column)
        || (!missing.isEmpty() && missing.contains(cells.text(row, column)));
  }

  private double asDouble(Cells cells, int row) {
    if (type == FieldType.BOOLEAN) {
      return truth(cells, row);
    } else if (!type.valueType().isTemporal()) {
      return scan(cells, row);
    }
    LocalDateTime moment = moment(cells, row);
    return moment == null ? Double.NaN : numberOf(moment);
  }

  private double numberOf(LocalDateTime moment) {
    return Values.numberOf(type == FieldType.DATE ? moment.toLocalDate() : moment);
  }

  /** NaN for a word that means missing. */
  private double scan(Cells cells, int row) {
    DecimalMark own =
        mark == DecimalMark.POINT || cells.mark(row, column) == Cells.Mark.NUMBER
            ? DecimalMark.POINT
            : mark;
    if (number.scan(cells.chars(), cells.start(row, column), cells.end(row, column), own)
        && (unitsAllowed || number.unit() == null)) {
      return number.value();
    }
    String text = cells.text(row, column);
    if (dashIsZero && Strays.isDash(text) && number.scan("0", mark)) {
      return 0;
    }
    // A number with the other mark is no stray: the mark is wrong.
    boolean hasOtherMark = Header.isValue(text) && DateText.of(text, false) == null;
    if (Words.meansMissing(text) || (notation.straysMissing() && !hasOtherMark)) {
      return Double.NaN;
    }
    throw refusal(
        cells,
        row,
        "a number with a decimal "
            + mark.label()
            + (hasOtherMark ? " (--decimal names the mark)" : ""));
  }

  private double truth(Cells cells, int row) {
    String text = Spelling.fold(cells.text(row, column));
    return switch (text) {
      case "true", "t", "yes", "y", "1" -> 1;
      case "false", "f", "no", "n", "0" -> 0;
      default -> {
        if (!Words.meansMissing(text) && !notation.straysMissing()) {
          throw refusal(cells, row, "true or false");
        }
        yield Double.NaN;
      }
    };
  }

  private @Nullable LocalDateTime parse(String text) {
    DateText date = DateText.of(text, true);
    return date == null
        ? null
        : date.resolve(
            Objects.requireNonNullElse(notation.dates(), DateOrder.DMY),
            Objects.requireNonNullElse(notation.firstYear(), Notation.USUAL_FIRST_YEAR),
            notation.months() == null ? MonthNames.ENGLISH : MonthNames.of(notation.months()));
  }

  private @Nullable LocalDateTime moment(Cells cells, int row) {
    String text = cells.text(row, column);
    LocalDateTime moment = dates.get(text);
    if (moment != null || Words.meansMissing(text)) {
      return moment;
    }
    moment = parse(text);
    if (moment == null) {
      DateText shaped = DateText.of(text, false);
      boolean hasOtherOrder = shaped != null && shaped.shape().leavesOrderOpen();
      if (notation.straysMissing() && !hasOtherOrder) {
        return null;
      }
      throw refusal(
          cells,
          row,
          "a date" + (hasOtherOrder ? " (--dates names the order of day, month and year)" : ""));
    } else if (type == FieldType.DATE && !moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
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
        "%s%s is not %s; mend it%s"
            .formatted(
                where(cells, row),
                Errors.quote(text),
                expected,
                Strays.mayBeValue(text)
                    ? ""
                    : ", or if it means missing, give " + SurveyedColumn.missingFlag(text)));
  }
}
