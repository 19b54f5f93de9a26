package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One column of a format that has types, whose text is to be read as the cells of CSV are. */
public final class TextColumn {
  private final Survey survey;
  private final Cells.Mark mark;

  /**
   * @param areNumbers whether the texts spell stored numbers, and so have a decimal point
   */
  public TextColumn(
      RowSource file,
      int position,
      boolean areNumbers,
      ReadOptions options,
      Consumer<String> notes) {
    survey = new Survey(file, List.of(position), CellTable.NO_DELIMITER, options, notes);
    mark = areNumbers ? Cells.Mark.NUMBER : Cells.Mark.BARE;
  }

  /** A batch for the fields of {@link #judged}. */
  public Batch cells(@Nullable String[] texts, int rows, long firstLine) {
    Cells cells = new Cells(1);
    for (int row = 0; row < rows; row++) {
      char[] chars = Objects.requireNonNullElse(texts[row], "").toCharArray();
      int from = 0;
      int to = chars.length;
      while (from < to && Cells.isPadding(chars[from])) {
        from++;
      }
      while (from < to && Cells.isPadding(chars[to - 1])) {
        to--;
      }
      cells.addCell(chars, from, to, mark);
      cells.keepRow(firstLine + row);
    }
    return cells;
  }

  public void observe(Batch cells) {
    survey.observe((Cells) cells);
  }

  /** Whether the cells are whole numbers, without a currency or another unit. */
  public boolean holdsPlainIntegers() {
    TypeClues seen = survey.column(0).seen;
    return survey.type(0) == FieldType.INTEGER
        && seen.currency == 0
        && !seen.numbersWithUnit.seen()
        && !seen.eitherMarkWithComma.seen();
  }

  /** Says that whole numbers are read as text, and how to change that. */
  public void noteCodes() {
    SurveyedColumn column = survey.column(0);
    column.note(
        column.seen.numbers,
        "is stored as text, so the column is text; unless these are codes, "
            + column.typeFlag("number")
            + " reads it as numbers");
  }

  /** How the column, at position 0, is read, once all its cells are observed. */
  public Schema judged() {
    survey.complete(List.of());
    return survey;
  }
}
