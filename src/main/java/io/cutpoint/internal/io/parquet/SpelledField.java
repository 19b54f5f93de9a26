package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.cells.TextColumn;
import io.cutpoint.internal.model.Notation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column whose text is read as the cells of CSV are. */
final class SpelledField implements Field {
  private final int column;
  private final TextColumn text;
  private final Field cells;
  private @Nullable Batch last;
  private @Nullable Batch lastCells;

  SpelledField(int column, TextColumn text, Field cells) {
    this.column = column;
    this.text = text;
    this.cells = cells;
  }

  private Batch cellsOf(Batch batch) {
    if (lastCells == null || !batch.equals(last)) {
      ParquetBatch rows = (ParquetBatch) batch;
      last = batch;
      lastCells = text.cells(rows.texts(column), rows.rows(), rows.line(0));
    }
    return lastCells;
  }

  @Override
  public String name() {
    return cells.name();
  }

  @Override
  public FieldType type() {
    return cells.type();
  }

  @Override
  public boolean readsLike(Field field) {
    return field instanceof SpelledField other
        && column == other.column
        && cells.readsLike(other.cells);
  }

  @Override
  public Notation notation() {
    return cells.notation();
  }

  @Override
  public List<Double> missingNumbers() {
    return cells.missingNumbers();
  }

  @Override
  public String where(Batch batch, int row) {
    return cells.where(cellsOf(batch), row);
  }

  @Override
  public Column read(Batch batch) {
    return cells.read(cellsOf(batch));
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    return cells.value(cellsOf(batch), row);
  }
}
