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
import io.cutpoint.internal.util.Errors;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reading of a .sas7bdat data set. Dates are the numbers that have a date's format. */
public final class SasFile implements RowFeed {
  private static final String MAGIC = "\0".repeat(12) + "\302\352\201\140";
  private static final String FORMAT = "SAS data set";
  private static final LocalDateTime EPOCH = LocalDateTime.of(1960, 1, 1, 0, 0);

  /** About 8,000 years, beyond which SAS has no dates. */
  private static final double MOST_SECONDS = 2.6e11;

  private final Bytes bytes;
  private final Bytes.Cursor stream;
  private final SasFileReader reader;
  private final SasFileProperties properties;
  private final Charset encoding;
  private final Consumer<String> notes;

  /** By column, as {@link SasCodes#secondsIn}. */
  private final double[] units;

  private boolean hasUnreadText;
  private long rows;
  private long deleted;

  private SasFile(Bytes bytes, Charset encoding, Consumer<String> notes) throws IOException {
    this.bytes = bytes;
    this.encoding = encoding;
    this.notes = notes;
    stream = bytes.stream(0);
    try {
      reader =
          new SasFileReaderImpl(
              new BufferedInputStream(stream), encoding.name(), OutputDateType.JAVA_TEMPORAL);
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
    units =
        reader.getColumns().stream()
            .mapToDouble(column -> SasCodes.secondsIn(column.getFormat().getName()))
            .toArray();
  }

  /** Whether a file's first bytes are those of a data set. */
  public static boolean hasMagic(String head) {
    return head.startsWith(MAGIC);
  }

  public static RowSource open(Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    Charset encoding = options.encoding() != null ? options.encoding() : encodingOf(bytes, notes);
    List<String> names =
        new SasFile(bytes, encoding, notes)
            .reader.getColumns().stream().map(Column::getName).map(Cells::trim).toList();
    return new CellTable(
        bytes,
        new Header(0, 0, names),
        CellTable.NO_DELIMITER,
        () -> new SasFile(bytes, encoding, notes),
        options,
        notes);
  }

  private static Charset encodingOf(Bytes bytes, Consumer<String> notes) throws IOException {
    int code = bytes.stream(SasCodes.ENCODING_AT).read();
    Optional<Charset> known = SasCodes.encoding(code);
    if (known.isEmpty()) {
      notes.accept(
          "%s names an encoding that is unknown here (number %d), and is read as ISO-8859-1; if its texts look wrong, give --encoding"
              .formatted(bytes.name(), code));
    }
    return known.orElse(StandardCharsets.ISO_8859_1);
  }

  @Override
  public boolean next(Sink sink) {
    while (rows + deleted < properties.getRowCount()) {
      Object[] values = read();
      if (values != null) {
        sink.beginRow(++rows);
        for (int column = 0; column < values.length; column++) {
          add(values[column], units[column], sink);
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

  private void add(@Nullable Object value, double unit, Sink sink) {
    if (value instanceof Number number
        && unit > 0
        && Math.abs(unit * number.doubleValue()) < MOST_SECONDS) {
      double seconds = unit * (unit > 1 ? Math.floor(number.doubleValue()) : number.doubleValue());
      sink.addCell(
          Cells.spelled(EPOCH.plus(Duration.ofMillis(Math.round(1000 * seconds)))),
          Cells.Mark.BARE);
    } else if (value instanceof Number number) {
      sink.addCell(Cells.spelled(number.doubleValue()), Cells.Mark.NUMBER);
    } else if (value instanceof LocalDateTime moment) {
      sink.addCell(Cells.spelled(moment), Cells.Mark.BARE);
    } else {
      String text = value == null ? "" : value.toString();
      if (!hasUnreadText && text.indexOf('\uFFFD') >= 0) {
        hasUnreadText = true;
        notes.accept(
            "%s, row %d: %s has bytes that are no characters in %s, so different texts may be read as one; give the true --encoding"
                .formatted(bytes.name(), rows, Errors.quote(text), encoding));
      }
      sink.addCell(text, Cells.Mark.BARE);
    }
  }

  @Override
  public double progress() throws IOException {
    return stream.progress();
  }
}
