package io.cutpoint.internal.io.cells;

import java.io.Closeable;
import java.io.IOException;

/** One reading of a file's rows, from its first line. This is all that a format must provide. */
public interface RowFeed extends Closeable {
  /** Takes the cells of a row. */
  interface Sink {
    void beginRow(long line);

    void addCell(char[] chars, int from, int to, Cells.Mark mark);

    default void addCell(String text, Cells.Mark mark) {
      addCell(text.toCharArray(), 0, text.length(), mark);
    }
  }

  /** Gives the sink the next row, or returns false after the last. */
  boolean next(Sink sink) throws IOException;

  /** The share of the file read so far; NaN if that is unknown. */
  double progress() throws IOException;

  @Override
  default void close() throws IOException {}
}
