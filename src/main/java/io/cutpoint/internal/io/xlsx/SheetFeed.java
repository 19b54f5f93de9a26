package io.cutpoint.internal.io.xlsx;

import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.cells.Cells;
import io.cutpoint.internal.io.cells.RowFeed;
import io.cutpoint.internal.util.Decimals;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Spells out a sheet's cells: numbers in full however they are shown, and dates in ISO 8601. */
final class SheetFeed implements RowFeed {
  /** What a number format shows as it is: quoted and escaped text, colours and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:general)");

  /** How a workbook writes a character that XML cannot hold, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final Pattern PADDED = Pattern.compile("0{2,20}");
  private static final double MILLIS_PER_DAY = 86_400_000;

  /** The serial number of the year 10000, where Excel's dates end. */
  private static final double LAST_DAY = 2_958_466;

  private final Bytes bytes;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final boolean from1904;
  private final int margin;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final Consumer<String> notes;
  private boolean hasFormulas;
  private boolean hasResults;

  /**
   * @param margin the number of columns before the table
   */
  SheetFeed(Bytes bytes, Sheet sheet, boolean from1904, int margin, Consumer<String> notes) {
    this.bytes = bytes;
    this.notes = notes;
    this.from1904 = from1904;
    this.margin = margin;
    try {
      stream = sheet.openStream();
    } catch (IOException | RuntimeException e) {
      throw bytes.damaged(Workbook.FORMAT);
    }
    rows = stream.iterator();
  }

  @Override
  public boolean next(Sink sink) {
    Row row;
    try {
      if (!rows.hasNext()) {
        // Programs that write formulas leave it to a spreadsheet to work them out.
        if (hasFormulas && !hasResults) {
          notes.accept(
              bytes.name()
                  + ": no formula has a saved result, so all are read as missing; open the workbook in a spreadsheet and save it");
        }
        return false;
      }
      row = rows.next();
    } catch (RuntimeException e) {
      throw bytes.damaged(Workbook.FORMAT + ", or one in Strict Open XML");
    }
    sink.beginRow(row.getRowNum());
    for (int column = margin; column < row.getCellCount(); column++) {
      Cell cell = row.getCell(column);
      Object value = cell == null ? "" : valueOf(cell);
      if (value instanceof BigDecimal number) {
        addNumber(Objects.requireNonNull(cell), number.doubleValue(), sink);
      } else {
        sink.addCell(unescaped(value.toString()), Cells.Mark.BARE);
      }
    }
    return true;
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString((char) Integer.parseInt(code.group(1), 16))));
  }

  private Object valueOf(Cell cell) {
    if (cell.getType() == CellType.FORMULA) {
      hasFormulas = true;
      hasResults |= cell.getValue() != null;
    }
    return cell.getValue() != null
        ? cell.getValue()
        : Objects.requireNonNullElse(cell.getRawValue(), "");
  }

  private void addNumber(Cell cell, double number, Sink sink) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if (dateFormats.computeIfAbsent(id, first -> showsDate(id, format))
        && number >= 0
        && number < LAST_DAY) {
      sink.addCell(date(number), Cells.Mark.BARE);
    } else if (format.startsWith("00")
        && PADDED.matcher(format).matches()
        && number >= 0
        && Decimals.isWhole(number)) {
      // A postcode that is shown as 01067 is that code.
      String digits = Long.toString((long) number);
      sink.addCell(
          "0".repeat(Math.max(0, format.length() - digits.length())) + digits, Cells.Mark.BARE);
    } else {
      sink.addCell(Cells.spelled(number), Cells.Mark.NUMBER);
    }
  }

  /** The built-in formats have only a number, and those from 27 on are East Asian. */
  private static boolean showsDate(int id, String format) {
    String code = LITERAL.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    return (id >= 14 && id <= 17)
        || id == 22
        || (id >= 27 && id <= 31)
        || id == 36
        || (id >= 50 && id <= 58)
        || code.contains("y")
        || code.contains("d")
        || code.contains("mmm");
  }

  private String date(double serial) {
    // Excel counts a 29 February 1900, which there never was.
    LocalDate zero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 60 ? 31 : 30);
    LocalDateTime moment =
        zero.atStartOfDay().plus(Duration.ofMillis(Math.round(serial * MILLIS_PER_DAY)));
    return Cells.spelled(moment);
  }

  @Override
  public double progress() {
    return Double.NaN;
  }

  @Override
  public void close() {
    stream.close();
  }
}
