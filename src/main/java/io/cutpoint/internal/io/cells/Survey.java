package io.cutpoint.internal.io.cells;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DecimalMark;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each column is read, from every cell of the file. A column's doubts are raised only
 * when its {@link #field} is asked for, so an odd column that is not used stops nothing.
 */
final class Survey implements Schema {
  final RowSource file;
  final char delimiter;
  final ReadOptions options;

  private final Consumer<String> notes;
  private final Set<String> noted = ConcurrentHashMap.newKeySet();
  private final List<SurveyedColumn> columns = new ArrayList<>();
  private long rows;
  private boolean complete;

  /** What is wrong with the rows. It waits for the columns' faults, so that one run shows all. */
  private List<String> rowFaults = List.of();

  /**
   * @param surveyed the file's columns that the batches hold, in their order
   */
  Survey(
      RowSource file,
      List<Integer> surveyed,
      char delimiter,
      ReadOptions options,
      Consumer<String> notes) {
    this.file = file;
    this.delimiter = delimiter;
    this.options = options;
    this.notes = notes;
    surveyed.forEach(column -> columns.add(new SurveyedColumn(this, column, columns.size())));
  }

  /** A field may be asked for many times, and its doubts are noted once. */
  void note(String message) {
    if (complete && noted.add(message)) {
      notes.accept(message);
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
                ? new DateReading(column).settle()
                : new NumberReading(column).settle();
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
        notation
            .with(
                List.copyOf(missing),
                column.isForced(),
                column.straysAreMissing() && type != FieldType.TEXT)
            .withOwnMissing(column.ownMissing));
  }

  Stream<SurveyedColumn> columnsOfDates() {
    return columns.stream().filter(column -> typeOf(column).valueType().isTemporal());
  }

  Stream<SurveyedColumn> columnsOfNumbers() {
    return columns.stream().filter(column -> typeOf(column).valueType() == ValueType.NUMBER);
  }
}
