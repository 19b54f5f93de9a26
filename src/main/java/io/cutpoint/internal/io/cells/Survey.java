package io.cutpoint.internal.io.cells;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DecimalMark;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each column is read, from every cell of the file. A column's doubts are raised only
 * when its {@link #field} is asked for, so an odd column that is not used stops nothing.
 */
final class Survey implements Schema {
  private final CellTable file;
  private final List<SurveyedColumn> columns = new ArrayList<>();
  private long rows;
  private boolean complete;

  /** What is wrong with the rows. It waits for the columns' faults, so that one run shows all. */
  private List<String> rowFaults = List.of();

  Survey(CellTable file) {
    this.file = file;
    for (int i = 0; i < file.columns().size(); i++) {
      columns.add(new SurveyedColumn(file, i, this::note));
    }
  }

  private void note(String message) {
    if (complete) {
      file.note(message);
    }
  }

  SurveyedColumn column(int position) {
    return columns.get(position);
  }

  void observe(Cells cells) {
    columns.forEach(column -> column.seen.observe(cells));
    rows += cells.rows();
  }

  void complete(List<String> faults) {
    complete = true;
    rowFaults = faults;
    if (rows == 0) {
      Refusals.raise(faults);
    }
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public FieldType type(int position) {
    return typeOf(columns.get(position));
  }

  private static FieldType typeOf(SurveyedColumn column) {
    TypeClues seen = column.seen;
    long present = seen.present();
    if (column.forced != null) {
      return column.forced;
    } else if (2 * seen.dates.count > present && seen.calendar.isCredible()) {
      // 2011-12 and 2012-13 are financial years.
      boolean isDoubtful =
          !seen.calendar.days
              && seen.words.spellings.stream().anyMatch(word -> word.matches("\\d{4}[-/]\\d\\d"));
      return isDoubtful
          ? FieldType.TEXT
          : seen.calendar.times ? FieldType.TIMESTAMP : FieldType.DATE;
    } else if (present > 0 && seen.booleans.count == present) {
      return FieldType.BOOLEAN;
    } else if (present == 0 && seen.errors.seen() && !Words.isNeverAValue(seen.errors.text)) {
      // Without a number beside it, #FFF is no error.
      return FieldType.TEXT;
    }
    long numbers =
        seen.numbers.count
            + (NumberReading.isMoney(seen) ? seen.numbersWithUnit.count : 0)
            + (Strays.dashIsZero(seen) ? seen.words.count : 0);
    if (seen.leadingZero.seen()
        || (present > 0 && 2 * numbers <= present && !Strays.fillNumbers(column))
        || (numbers < present && Strays.areCodes(column))) {
      return FieldType.TEXT;
    } else if (seen.fractions || present == 0) {
      return FieldType.NUMBER;
    }
    return !seen.wideIntegers && !seen.longIntegers
        ? FieldType.INTEGER
        : seen.longIntegers ? FieldType.LONG_INTEGER : FieldType.WIDE_INTEGER;
  }

  @Override
  public Field field(int position) {
    return field(columns.get(position), type(position), null);
  }

  @Override
  public Field checkedField(int position, FieldType needed, Set<String> categories) {
    return field(columns.get(position), needed, categories);
  }

  /**
   * @param categories those of the model that needs the type; null if none does
   */
  private Field field(SurveyedColumn column, FieldType type, @Nullable Set<String> categories) {
    List<String> faults = new ArrayList<>(rowFaults);
    Set<String> missing = new LinkedHashSet<>(column.missing);
    Notation notation = Notation.PLAIN;
    try {
      if (type == FieldType.TEXT) {
        missing.addAll(TextReading.settle(column, categories));
      } else if (type != FieldType.BOOLEAN) {
        missing.addAll(new Strays(column, type, categories != null).settle(faults::add));
        notation =
            type.valueType().isTemporal()
                ? new DateReading(column, alike(true)).settle()
                : new NumberReading(column, alike(false)).settle();
      }
    } catch (CutpointException e) {
      faults.add(String.valueOf(e.getMessage()));
    }
    Refusals.raise(faults);
    // 1,234 was counted as a whole number, which with a decimal comma it is not.
    boolean fractional =
        notation.decimal() == DecimalMark.COMMA && column.seen.eitherMarkWithComma.seen();
    return new CellField(
        column,
        fractional ? FieldType.NUMBER : type,
        notation.with(
            List.copyOf(missing),
            column.isForced(),
            column.straysAreMissing() && type != FieldType.TEXT));
  }

  /**
   * The columns of dates, or those of numbers. They are sought only if a column's own cells leave a
   * doubt.
   */
  private Supplier<Stream<SurveyedColumn>> alike(boolean temporal) {
    return () ->
        columns.stream()
            .filter(
                column -> {
                  ValueType type = typeOf(column).valueType();
                  return !type.isCategorical() && type.isTemporal() == temporal;
                });
  }
}
