package io.cutpoint.internal.io.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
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
final class CsvFeed extends CsvCallbackHandler<Boolean> implements RowFeed {
  /**
   * Appended as a last line. The parser takes a quote that is never closed to run to the end of the
   * file, and then this noncharacter does not come back as a row of its own.
   */
  private static final char END = '\uFFFF';

  private final String name;
  private final Bytes.Cursor stream;
  private final Iterator<Boolean> records;
  private @Nullable Sink sink;
  private long line;
  private int fields;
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
    return Errors.invalid(name + ", line " + line + ": " + problem);
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = startingLine;
    fields = 0;
    Objects.requireNonNull(sink).beginRow(line);
  }

  @Override
  protected void addField(char[] chars, int offset, int length, boolean quoted) {
    int end = offset + length;
    swallowedEnd |= quoted && length > 1 && chars[end - 2] == END;
    boolean isEnd = fields++ == 0 && length == 1 && chars[offset] == END;
    Objects.requireNonNull(sink)
        .addCell(chars, offset, isEnd ? offset : end, quoted ? Cells.Mark.QUOTED : Cells.Mark.BARE);
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return fields;
  }

  @Override
  protected void setComment(char[] chars, int offset, int length) {
    throw new IllegalStateException("comments are turned off");
  }

  @Override
  protected void setEmpty() {
    fields = 0;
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
