package io.cutpoint.internal.io.xlsx;

import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.cells.CellTable;
import io.cutpoint.internal.io.cells.Cells;
import io.cutpoint.internal.io.cells.Header;
import io.cutpoint.internal.io.cells.RowFeed;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens one sheet of an .xlsx workbook. The workbook is held in memory, still packed. */
public final class Workbook {
  static final String FORMAT = "Excel workbook";

  private final Bytes bytes;
  private final ReadableWorkbook book;
  private final int firstRow;

  private Workbook(Bytes bytes, int firstRow) {
    this.bytes = bytes;
    this.firstRow = firstRow;
    try {
      book = new ReadableWorkbook(bytes.stream(0), new ReadingOptions(true, false));
    } catch (IOException | RuntimeException e) {
      throw bytes.damaged(FORMAT);
    }
  }

  public static RowSource open(Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    Workbook workbook = new Workbook(bytes, Objects.requireNonNullElse(options.headerLine(), 1));
    Sheet sheet =
        options.sheet() == null ? workbook.likeliest(notes) : workbook.named(options.sheet());
    Header header =
        Header.detect(bytes.name(), workbook.firstRows(sheet), options.headerLine(), notes);
    // A table need not start in column A.
    int margin = workbook.margin(sheet, header.line());
    return new CellTable(
        bytes,
        new Header(
            header.line(),
            header.lastLine(),
            header.names().subList(margin, header.names().size())),
        CellTable.NO_DELIMITER,
        () -> workbook.feed(sheet, margin, notes),
        options,
        notes);
  }

  private SheetFeed feed(Sheet sheet, int margin, Consumer<String> notes) {
    return new SheetFeed(bytes, sheet, book.isDate1904(), margin, notes);
  }

  private Sheet named(String wanted) {
    List<Sheet> sheets = book.getSheets().toList();
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    int position =
        Spelling.match(wanted, names)
            .map(names::indexOf)
            .orElse(wanted.matches("\\d{1,4}") ? Integer.parseInt(wanted) - 1 : -1);
    if (position < 0 || position >= sheets.size()) {
      throw Errors.invalid(
          "%s has no sheet %s; its sheets are %s"
              .formatted(bytes.name(), Errors.quote(wanted), Spelling.list(names)));
    }
    return sheets.get(position);
  }

  /** The first visible sheet that is not far smaller than another, as a cover or a legend is. */
  private Sheet likeliest(Consumer<String> notes) {
    List<Sheet> sheets =
        book.getSheets().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (sheets.size() <= 1) {
      return sheets.isEmpty() ? named("1") : sheets.get(0);
    }
    List<Integer> sizes = sheets.stream().map(sheet -> firstRows(sheet).size()).toList();
    int position = 0;
    while (2 * sizes.get(position) < Collections.max(sizes)) {
      position++;
    }
    if (sizes.stream().filter(size -> size > 0).count() > 1) {
      notes.accept(
          "%s: the sheet %s is read; --sheet chooses among %s"
              .formatted(
                  bytes.name(),
                  Errors.quote(sheets.get(position).getName()),
                  Spelling.list(sheets.stream().map(Sheet::getName).toList())));
    }
    return sheets.get(position);
  }

  private int margin(Sheet sheet, long headerRow) {
    return firstRows(sheet).stream()
        .filter(row -> row.line() >= headerRow)
        .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isEmpty).count())
        .min()
        .orElse(0);
  }

  /** Those that are not blank, all equally wide. */
  private List<Header.Row> firstRows(Sheet sheet) {
    List<Header.Row> rows = new ArrayList<>();
    RowFeed.Sink sink =
        new RowFeed.Sink() {
          @Override
          public void beginRow(long line) {
            rows.add(new Header.Row(line, new ArrayList<>()));
          }

          @Override
          public void addCell(char[] chars, int from, int to, Cells.Mark mark) {
            rows.get(rows.size() - 1).cells().add(Cells.trim(new String(chars, from, to - from)));
          }
        };
    try (SheetFeed feed = feed(sheet, 0, note -> {})) {
      while (rows.size() < Header.SAMPLE_ROWS && feed.next(sink)) {
        Header.Row last = rows.get(rows.size() - 1);
        if (last.line() < firstRow || last.filled() == 0) {
          rows.remove(rows.size() - 1);
        }
      }
    }
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    rows.forEach(row -> row.cells().addAll(Collections.nCopies(width - row.cells().size(), "")));
    return rows;
  }
}
