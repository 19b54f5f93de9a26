package io.cutpoint.internal.io.csv;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions.DateOrder;
import io.cutpoint.internal.io.ReadOptions.DecimalMark;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.csv.TypeClues.Sighting;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each column is read, from every cell of the file. A column's doubts are raised only
 * when its {@link #field} is asked for, so an odd column that is not used stops nothing.
 */
public final class Survey implements Schema {
  private static final Pattern TOTAL =
      Pattern.compile("(grand |sub)?totals?:?|sum(me)?:?", Pattern.CASE_INSENSITIVE);
  private static final Pattern SHELL_WORD = Pattern.compile("[\\p{L}\\p{N}_=./-]+");

  /** More different numbers with a unit than this are measurements rather than categories. */
  private static final int FEW_CATEGORIES = 10;

  private final CsvFile file;
  private final List<TypeClues> columns = new ArrayList<>();
  private final Map<Integer, FieldType> forced = new HashMap<>();
  private long rows;
  private boolean complete;
  private Cells last = new Cells(0);

  private Survey(CsvFile file) {
    this.file = file;
    // A type may be meant for another of the command's files; that one lands on -1.
    file.options().types().forEach((column, type) -> forced.put(file.find(column), type));
    for (int i = 0; i < file.columns().size(); i++) {
      columns.add(new TypeClues(i, file.options().missing(), last));
    }
  }

  static Survey of(CsvFile file, RowSource.Listener listener) throws IOException {
    Survey survey = new Survey(file);
    file.read(
        batch -> {
          Cells cells = (Cells) batch;
          survey.columns.forEach(column -> column.observe(cells));
          survey.rows += cells.rows();
          survey.last = cells;
          listener.surveyed(cells, survey);
        });
    survey.complete = true;
    survey.noteTotals();
    return survey;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public FieldType type(int column) {
    TypeClues seen = columns.get(column);
    FieldType given = forced.get(column);
    if (given != null) {
      return given;
    }
    long present = seen.present();
    if (2 * seen.dates.count > present) {
      return seen.times ? FieldType.TIMESTAMP : FieldType.DATE;
    }
    if (present > 0 && seen.booleans.count == present) {
      return FieldType.BOOLEAN;
    }
    if (seen.leadingZero.seen() || (present > 0 && 2 * seen.numbers.count <= present)) {
      return FieldType.TEXT;
    }
    if (seen.fractions || present == 0) {
      return FieldType.NUMBER;
    }
    return seen.longIntegers ? FieldType.LONG_INTEGER : FieldType.INTEGER;
  }

  @Override
  public Field field(int column) {
    FieldType type = type(column);
    if (!forced.containsKey(column)) {
      check(column, type);
    }
    return field(column, type);
  }

  @Override
  public Field checkedField(int column, FieldType needed) {
    Sighting odd = firstOtherThan(column, columns.get(column).numbers);
    if (needed == FieldType.NUMBER && odd != null && !forced.containsKey(column)) {
      throw error(
          column,
          odd,
          "is not a number, which the model needs; mend it, or read it as missing with --missing "
              + shell(odd.text));
    }
    return field(column, needed);
  }

  private Field field(int column, FieldType type) {
    TypeClues seen = columns.get(column);
    DecimalMark mark = DecimalMark.POINT;
    DateOrder order = DateOrder.DMY;
    if (type.valueType().isTemporal()) {
      order = dateOrder(column);
    } else if (!type.valueType().isCategorical()) {
      mark = decimalMark(column);
      if (seen.otherUnit.seen()) {
        throw differs(column, seen.otherUnit, "has another unit than", seen.numbersWithUnit);
      }
      if (!forced.containsKey(column)) {
        checkScale(column);
      }
    }
    // 1,234 was counted as a whole number, which with a decimal comma it is not.
    boolean fractional = mark == DecimalMark.COMMA && seen.eitherMarkWithComma.seen();
    return new CsvField(
        file,
        column,
        fractional ? FieldType.NUMBER : type,
        mark,
        order,
        forced.containsKey(column));
  }

  private void check(int column, FieldType type) {
    TypeClues seen = columns.get(column);
    switch (type) {
      case TEXT -> noteDoubtfulText(column);
      case BOOLEAN -> {}
      case DATE, TIMESTAMP -> refuseStrays(column, seen.dates, "date");
      case INTEGER, LONG_INTEGER, NUMBER -> refuseStrays(column, seen.numbers, "number");
    }
  }

  private void refuseStrays(int column, Sighting usual, String kind) {
    Sighting stray = firstOtherThan(column, usual);
    if (stray != null) {
      TypeClues seen = columns.get(column);
      throw error(
          column,
          stray,
          "is not a %s, as %d of the column's %d values are; mend it, read it as missing with --missing %s, or read the column as text with %s"
              .formatted(
                  kind, usual.count, seen.present(), shell(stray.text), typeFlag(column, "text")));
    }
  }

  private @Nullable Sighting firstOtherThan(int column, Sighting usual) {
    TypeClues seen = columns.get(column);
    return Stream.of(seen.numbers, seen.numbersWithUnit, seen.dates, seen.booleans, seen.words)
        .filter(kind -> kind.seen() && !kind.equals(usual))
        .min(Comparator.comparingLong(kind -> kind.line))
        .orElse(null);
  }

  private void checkScale(int column) {
    TypeClues seen = columns.get(column);
    if (seen.percent.seen() && seen.notPercent.seen()) {
      throw error(
          column,
          seen.percent,
          "is a percentage, but %s on line %d is not; %s reads 5%% as 0.05 and 5 as 5"
              .formatted(
                  seen.notPercent.quoted(), seen.notPercent.line, typeFlag(column, "number")));
    }
    if (seen.otherCurrency.seen()) {
      throw error(
          column,
          seen.otherCurrency,
          "is in another currency than the cells above it; convert them, or ignore the symbols with "
              + typeFlag(column, "number"));
    }
  }

  private void noteDoubtfulText(int column) {
    TypeClues seen = columns.get(column);
    String asNumbers = "; " + typeFlag(column, "number") + " reads it as numbers";
    Sighting word = firstOtherThan(column, seen.numbers);
    if (seen.leadingZero.seen() && word == null) {
      if (seen.fractions || 100 * seen.leadingZero.count < seen.numbers.count) {
        note(column, seen.leadingZero, "has a leading zero, so the column is text" + asNumbers);
      }
    } else if (word != null
        && seen.numbers.seen()
        && !seen.leadingZero.seen()
        && (10 * seen.numbers.count >= seen.present() || seen.distinctTexts() <= 2)) {
      note(
          column,
          word,
          "is not a number, so the column is text although %d of its values are numbers; --missing %s reads it as missing"
              .formatted(seen.numbers.count, shell(word.text)));
    } else if (2 * seen.numbersWithUnit.count > seen.present()
        && !seen.otherUnit.seen()
        && seen.distinctTexts() > FEW_CATEGORIES) {
      note(column, seen.numbersWithUnit, "has a unit, so the column is text" + asNumbers);
    } else if (seen.respelling.seen()) {
      note(
          column,
          seen.respelling,
          "and " + Errors.quote(seen.respelled) + " are spelled differently and stay two values");
    }
  }

  private DecimalMark decimalMark(int column) {
    DecimalMark given = file.options().decimal();
    if (given != null) {
      return given;
    }
    TypeClues seen = columns.get(column);
    if (seen.onlyPoint.seen() && seen.onlyComma.seen()) {
      throw seen.onlyComma.line > seen.onlyPoint.line
          ? differs(column, seen.onlyComma, "has another decimal mark than", seen.onlyPoint)
          : differs(column, seen.onlyPoint, "has another decimal mark than", seen.onlyComma);
    }
    boolean withPoint = seen.eitherMarkWithPoint.seen();
    boolean withComma = seen.eitherMarkWithComma.seen();
    if (seen.onlyComma.seen()) {
      return DecimalMark.COMMA;
    }
    if (seen.onlyPoint.seen() || !(withPoint || withComma)) {
      return DecimalMark.POINT;
    }
    // Only cells such as 1.234 or 1,234: the other columns decide, or else the delimiter.
    boolean points = elsewhere(other -> other.onlyPoint, FieldType.NUMBER);
    boolean commas = elsewhere(other -> other.onlyComma, FieldType.NUMBER);
    char delimiter = file.delimiter();
    if (points && !commas) {
      return DecimalMark.POINT;
    }
    if (commas && !points && (delimiter != ',' || !withPoint)) {
      return DecimalMark.COMMA;
    }
    if (!withComma && (delimiter == ',' ? points || !commas : delimiter != ';' && !commas)) {
      return DecimalMark.POINT;
    }
    if (delimiter == ',' && !commas) {
      note(
          column,
          seen.eitherMarkWithComma,
          "is read with a thousands comma; --decimal comma reads it as a fraction");
      return DecimalMark.POINT;
    }
    throw error(
        column,
        withComma ? seen.eitherMarkWithComma : seen.eitherMarkWithPoint,
        "could have a decimal mark or a thousands separator; name the file's decimal mark with"
            + " --decimal point or --decimal comma");
  }

  private DateOrder dateOrder(int column) {
    TypeClues seen = columns.get(column);
    DateOrder given = file.options().dates();
    if (given != null) {
      return given;
    }
    if (seen.shortYear.seen()) {
      note(
          column,
          seen.shortYear,
          "is read with its year last, between 1969 and 2068; --dates names the order");
    }
    boolean dayFirst = seen.onlyDayFirst.seen();
    boolean monthFirst = seen.onlyMonthFirst.seen();
    if (dayFirst && monthFirst) {
      throw differs(
          column,
          seen.onlyMonthFirst,
          "has day and month in another order than",
          seen.onlyDayFirst);
    }
    if (!dayFirst && !monthFirst && seen.eitherOrder.seen()) {
      dayFirst = elsewhere(other -> other.onlyDayFirst, FieldType.DATE);
      monthFirst = elsewhere(other -> other.onlyMonthFirst, FieldType.DATE);
      if (dayFirst == monthFirst) {
        throw error(
            column,
            seen.eitherOrder,
            "could have the day or the month first; say which with --dates dmy or --dates mdy");
      }
    }
    return monthFirst ? DateOrder.MDY : DateOrder.DMY;
  }

  /** Whether any column of numbers, or any of dates, shows the given sign. */
  private boolean elsewhere(Function<TypeClues, Sighting> sign, FieldType like) {
    for (int i = 0; i < columns.size(); i++) {
      boolean alike =
          !type(i).valueType().isCategorical()
              && type(i).valueType().isTemporal() == like.valueType().isTemporal();
      if (alike && sign.apply(columns.get(i)).seen()) {
        return true;
      }
    }
    return false;
  }

  private void noteTotals() {
    int row = last.rows() - 1;
    for (int column = 0; row >= 0 && column < columns.size(); column++) {
      String text = last.text(row, column);
      if (TOTAL.matcher(text).matches()) {
        file.note(
            file.where(last.line(row), column)
                + "the last row says "
                + Errors.quote(text)
                + " and is read as data; delete it if it holds totals");
        return;
      }
    }
  }

  private CutpointException differs(int column, Sighting odd, String how, Sighting other) {
    return error(
        column,
        odd,
        "%s %s on line %d; mend one of them, or read the column as text with %s"
            .formatted(how, other.quoted(), other.line, typeFlag(column, "text")));
  }

  private CutpointException error(int column, Sighting cell, String problem) {
    return Errors.invalid(file.where(cell.line, column) + cell.quoted() + " " + problem);
  }

  private void note(int column, Sighting cell, String doubt) {
    if (complete) {
      file.note(file.where(cell.line, column) + cell.quoted() + " " + doubt);
    }
  }

  private String typeFlag(int column, String type) {
    return "--type " + shell(file.columns().get(column) + "=" + type);
  }

  /** A flag's value as it would be typed in a shell. */
  static String shell(String value) {
    if (value.length() > 80) {
      return "TEXT";
    }
    return SHELL_WORD.matcher(value).matches() ? value : "'" + value.replace("'", "'\\''") + "'";
  }
}
