package io.cutpoint.internal.io.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.cutpoint.internal.io.cells.Cells;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which NULL is an empty cell and no text can become a spreadsheet formula. */
public final class CsvOutput implements Flushable {
  /** A signed number in any spelling that is read, or a list of them such as a bin's label. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "[+-](?:(?i:inf(?:inity)?)|(?:,\\h[+-]|[\\d.,'%\\p{Sc}\\h]|(?<=\\d)[eE][+-]?(?=\\d))*+)");

  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  private final CsvWriter writer;

  public CsvOutput(Writer out) {
    writer =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(new Quoting()).build(out);
  }

  public void write(List<? extends @Nullable String> cells) {
    CsvWriter.CsvWriterRecord record = writer.writeRecord();
    for (String cell : cells) {
      // A lone NULL would be a blank line, which readers skip.
      record.writeField(cell != null ? guard(cell) : cells.size() == 1 ? "" : null);
    }
    record.endRecord();
  }

  /** Puts an apostrophe before text that a spreadsheet would evaluate. */
  static String guard(String text) {
    int start = 0;
    while (start < text.length() && Cells.isPadding(text.charAt(start))) {
      start++;
    }
    boolean formula =
        start < text.length()
            && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0
            && !HARMLESS.matcher(text).region(start, text.length()).matches();
    return formula ? "'" + text : text;
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }

  private static final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int field) {
      return true;
    }

    /** Some spreadsheets would start a new cell at these. */
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
