package io.cutpoint.internal.io.sas;

import com.epam.parso.Column;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.impl.SasFileReaderImpl;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.cells.CellTable;
import io.cutpoint.internal.io.cells.Cells;
import io.cutpoint.internal.io.cells.Header;
import io.cutpoint.internal.io.cells.RowFeed;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reading of a .sas7bdat data set. Dates are the numbers that have a date's format. */
public final class SasFile implements RowFeed {
  private static final String MAGIC = "\0".repeat(12) + "\302\352\201\140";
  private static final String FORMAT = "SAS data set";

  private final Bytes bytes;
  private final Bytes.Cursor stream;
  private final SasFileReader reader;
  private final SasFileProperties properties;
  private long rows;
  private long deleted;

  private SasFile(Bytes bytes, @Nullable Charset encoding) throws IOException {
    this.bytes = bytes;
    stream = bytes.stream(0);
    try {
      reader =
          new SasFileReaderImpl(
              new BufferedInputStream(stream),
              encoding == null ? null : encoding.name(),
              OutputDateType.JAVA_TEMPORAL);
    } catch (RuntimeException e) {
      throw bytes.damaged(FORMAT);
    }
    // The library only logs what it cannot read, and goes on.
    properties = reader.getSasFileProperties();
    if (reader.getColumns().isEmpty()
        || reader.getColumns().size() != properties.getColumnsCount()
        || bytes.size()
            < properties.getHeaderLength()
                + (double) properties.getPageLength() * properties.getPageCount()
        || properties.getRowCount() > bytes.size()) {
      throw bytes.damaged(FORMAT);
    }
  }

  /** Whether a file's first bytes are those of a data set. */
  public static boolean hasMagic(String head) {
    return head.startsWith(MAGIC);
  }

  public static RowSource open(Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    List<String> names =
        new SasFile(bytes, options.encoding())
            .reader.getColumns().stream().map(Column::getName).map(Cells::trim).toList();
    return new CellTable(
        bytes,
        new Header(0, 0, names),
        CellTable.NO_DELIMITER,
        () -> new SasFile(bytes, options.encoding()),
        options,
        notes);
  }

  @Override
  public boolean next(Sink sink) {
    while (rows + deleted < properties.getRowCount()) {
      Object[] values = read();
      if (values != null) {
        sink.beginRow(++rows);
        for (Object value : values) {
          add(value, sink);
        }
        return true;
      } else if (++deleted > properties.getDeletedRowCount()) {
        throw bytes.damaged(FORMAT);
      }
    }
    return false;
  }

  /** Null for a deleted row. */
  private Object @Nullable [] read() {
    try {
      return reader.readNext();
    } catch (IOException | RuntimeException e) {
      throw bytes.damaged(FORMAT);
    }
  }

  private static void add(@Nullable Object value, Sink sink) {
    if (value instanceof Number number) {
      sink.addCell(Cells.spelled(number.doubleValue()), Cells.Mark.NUMBER);
    } else if (value instanceof LocalDateTime moment) {
      sink.addCell(Cells.spelled(moment), Cells.Mark.BARE);
    } else {
      sink.addCell(value == null ? "" : value.toString(), Cells.Mark.BARE);
    }
  }

  @Override
  public double progress() throws IOException {
    return stream.progress();
  }
}
