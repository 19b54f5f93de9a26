package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.io.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;

/** Some rows of some columns, as doubles, as text or as both. */
final class ParquetBatch implements Batch {
  /** The most rows that DuckDB delivers at once. */
  private static final int CHUNK = 2048;

  /** In a long batch a column's sketch stays in the processor's cache. */
  private static final int MOST_CHUNKS = 16;

  private static final @Nullable String[] NO_TEXTS = {};
  private static final int FULL_BYTES = 4 << 20;
  private static final int BYTES_PER_TEXT = 64;

  /** The positions of the columns that a query selects, in its order: doubles, then texts. */
  record Selection(List<Integer> numbers, List<Integer> texts) {}

  private final Selection selection;
  private final double[][] numbers;
  private final List<@Nullable String[]> texts;
  private final long firstRow;
  private final long allRows;
  private final int capacity;
  private int rows;

  ParquetBatch(Selection selection, int width, long firstRow, long allRows) {
    this.selection = selection;
    this.firstRow = firstRow;
    this.allRows = allRows;
    int rowBytes =
        1 + Double.BYTES * selection.numbers().size() + BYTES_PER_TEXT * selection.texts().size();
    capacity = CHUNK * Math.max(1, Math.min(MOST_CHUNKS, FULL_BYTES / CHUNK / rowBytes));
    numbers = new double[width][];
    texts = new ArrayList<>(width);
    for (int column = 0; column < width; column++) {
      texts.add(NO_TEXTS);
    }
    selection.numbers().forEach(column -> numbers[column] = new double[capacity]);
    for (int column : selection.texts()) {
      @Nullable String[] own = new String[capacity];
      texts.set(column, own);
    }
  }

  /** Takes chunks until it is full or there are no more. */
  void fill(DuckDBChunkedResult result) {
    while (rows + CHUNK <= capacity && result.nextChunk()) {
      DuckDBDataChunkReader chunk = result.chunk();
      int size = (int) chunk.rowCount();
      int position = 0;
      for (int column : selection.numbers()) {
        copy(chunk.vector(position++), size, numbers[column]);
      }
      for (int column : selection.texts()) {
        DuckDBReadableVector vector = chunk.vector(position++);
        @Nullable String[] values = texts(column);
        for (int row = 0; row < size; row++) {
          values[rows + row] = vector.isNull(row) ? null : vector.getString(row);
        }
      }
      rows += size;
    }
  }

  private void copy(DuckDBReadableVector vector, int size, double[] values) {
    for (int row = 0; row < size; row++) {
      values[rows + row] = vector.getDouble(row, Double.NaN);
    }
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public double progress() {
    return (double) (firstRow + rows) / allRows;
  }

  @Override
  public String text(int row, int column) {
    return Objects.requireNonNullElse(texts(column)[row], "");
  }

  /** The number of a row among all, from 1. */
  long line(int row) {
    return firstRow + row + 1;
  }

  /** May be longer than the batch. */
  double[] numbers(int column) {
    return numbers[column];
  }

  /** May be longer than the batch. */
  @Nullable String[] texts(int column) {
    return texts.get(column);
  }
}
