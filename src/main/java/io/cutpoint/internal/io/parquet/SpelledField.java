package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.ForwardingField;
import io.cutpoint.internal.io.cells.TextColumn;
import org.jspecify.annotations.Nullable;

/** A column whose text is read as the cells of CSV are. */
final class SpelledField extends ForwardingField {
  private final int column;
  private final TextColumn text;

  private @Nullable Batch last;
  private @Nullable Batch lastCells;

  SpelledField(int column, TextColumn text, Field cells) {
    super(cells);
    this.column = column;
    this.text = text;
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
  public String where(Batch batch, int row) {
    return delegate.where(cellsOf(batch), row);
  }

  @Override
  public Column read(Batch batch) {
    return delegate.read(cellsOf(batch));
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    return delegate.value(cellsOf(batch), row);
  }
}
