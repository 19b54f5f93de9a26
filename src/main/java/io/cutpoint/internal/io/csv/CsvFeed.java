package io.cutpoint.internal.io.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.cells.Cells;
import io.cutpoint.internal.io.cells.RowFeed;
import io.cutpoint.internal.util.Errors;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Passes on the parser's cells, and refuses a quote that is not closed. */
final class CsvFeed extends AbstractBaseCsvCallbackHandler<Boolean> implements RowFeed {
  /**
   * Appended as a last line. The parser takes a quote that is never closed to run to the end of the
   * file, and then this noncharacter does not come back as a row of its own.
   */
  private static final char END = '\uFFFF';

  private final String name;
  private final Bytes.Cursor stream;
  private final Iterator<Boolean> records;
  private @Nullable Sink sink;

  private boolean swallowedEnd;

  CsvFeed(Bytes bytes, Encoding encoding, CsvSyntax syntax) {
    name = bytes.name();
    stream = bytes.stream(encoding.start());
    CsvReader<Boolean> parser =
        syntax.parser().skipEmptyLines(false).build(this, withEnd(encoding.reader(stream)));
    records = parser.iterator();
  }

  @Override
  public boolean next(Sink receiver) throws IOException {
    sink = receiver;
    try {
      if (!records.hasNext()) {
        return false;
      }
      records.next();
    } catch (CsvParseException e) {
      throw error(
          "a quoted cell is not closed properly; a quote inside a quoted cell must be doubled");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (swallowedEnd) {
      throw error("a quote opens a cell here and is never closed; close or remove it");
    }
    return true;
  }

  @Override
  public double progress() throws IOException {
    return stream.progress();
  }

  private CutpointException error(String problem) {
    return Errors.invalid(name + ", line " + getStartingLineNumber() + ": " + problem);
  }

  @Override
  protected void handleBegin(long line) {
    Objects.requireNonNull(sink).beginRow(line);
  }

  @Override
  protected void handleField(int field, char[] chars, int offset, int length, boolean quoted) {
    int end = offset + length;
    swallowedEnd |= quoted && length > 1 && chars[end - 2] == END;
    boolean isEnd = field == 0 && length == 1 && chars[offset] == END;
    Objects.requireNonNull(sink)
        .addCell(chars, offset, isEnd ? offset : end, quoted ? Cells.Mark.QUOTED : Cells.Mark.BARE);
  }

  @Override
  protected Boolean buildRecord() {
    return true;
  }

  private static Reader withEnd(Reader text) {
    return new FilterReader(text) {
      private final Reader tail = new StringReader("\n" + END + "\n");

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        int read = text.read(target, offset, length);
        return read >= 0 ? read : tail.read(target, offset, length);
      }
    };
  }
}
