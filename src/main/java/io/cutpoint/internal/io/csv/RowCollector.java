package io.cutpoint.internal.io.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Errors;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** Gathers the parser's cells into batches, dropping blank rows and refusing ragged ones. */
final class RowCollector extends CsvCallbackHandler<Boolean> {
  /**
   * Appended as a last line. The parser takes a quote that is never closed to run to the end of the
   * file, and then this noncharacter does not come back as a row of its own.
   */
  private static final char END = '\uFFFF';

  private final String name;
  private final TableLayout layout;
  private final int width;
  private final Iterator<Boolean> records;
  private Cells batch;
  private long line;
  private int fields;
  private int extent;
  private boolean sawEnd;
  private boolean swallowedEnd;

  RowCollector(String name, TableLayout layout, Reader text) {
    this.name = name;
    this.layout = layout;
    width = layout.names().size();
    batch = new Cells(width);
    CsvReader<Boolean> parser = layout.parser().skipEmptyLines(false).build(this, withEnd(text));
    records = parser.iterator();
  }

  /** The next batch, which is empty after the last. */
  Cells next() throws IOException {
    try {
      while ((batch.rows() == 0 || !batch.isFull()) && records.hasNext()) {
        records.next();
        endRow();
      }
    } catch (CsvParseException e) {
      throw error(
          "a quoted cell is not closed properly; a quote inside a quoted cell must be doubled");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    Cells full = batch;
    batch = new Cells(width);
    return full;
  }

  private void endRow() {
    if (swallowedEnd) {
      throw error("a quote opens a cell here and is never closed; close or remove it");
    }
    if (sawEnd || extent == 0 || line <= layout.headerLine()) {
      batch.dropRow();
    } else if (fields < width || extent > width) {
      throw error(
          "the number of cells is %d, but the header on line %d has %d; mend the line, or check --delimiter and --header-line"
              .formatted(fields, layout.headerLine(), width));
    } else {
      batch.keepRow(line);
    }
  }

  private CutpointException error(String problem) {
    return Errors.invalid(name + ", line " + line + ": " + problem);
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = startingLine;
    fields = extent = 0;
    sawEnd = false;
  }

  @Override
  protected void addField(char[] chars, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && Cells.isPadding(chars[from])) {
      from++;
    }
    while (from < to && Cells.isPadding(chars[to - 1])) {
      to--;
    }
    if (fields++ < width) {
      batch.addCell(chars, from, to);
    }
    if (from < to) {
      extent = fields;
      if (chars[to - 1] == END) {
        swallowedEnd = quoted;
        sawEnd = fields == 1 && length == 1;
      }
    }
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
    extent = 0;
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
