package io.cutpoint.internal.io.csv;

import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.cells.CellTable;
import io.cutpoint.internal.io.cells.Header;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens delimited text: finds its encoding, its delimiter and its header. */
public final class CsvFile {
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\R");

  private CsvFile() {}

  public static RowSource open(Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    Encoding encoding = Encoding.detect(bytes, options.encoding(), notes);
    Integer givenLine = options.headerLine();
    String sample =
        firstLines(bytes, encoding, 2L * Header.SAMPLE_ROWS + (givenLine == null ? 0 : givenLine));
    Matcher hint = EXCEL_HINT.matcher(sample);
    boolean hinted = hint.lookingAt();
    int firstLine =
        givenLine != null && givenLine != ReadOptions.NO_HEADER ? givenLine : hinted ? 2 : 1;
    CsvSyntax syntax =
        options.delimiter() != null
            ? CsvSyntax.of(sample, options.delimiter())
            : hinted
                ? CsvSyntax.of(sample, hint.group(1).charAt(0))
                : CsvSyntax.detect(sample, firstLine);
    Header header = Header.detect(bytes.name(), syntax.rows(sample, firstLine), givenLine, notes);
    return new CellTable(
        bytes,
        header,
        syntax.delimiter(),
        () -> new CsvFeed(bytes, encoding, syntax),
        options,
        notes);
  }

  private static String firstLines(Bytes bytes, Encoding encoding, long wanted) throws IOException {
    Reader reader = encoding.reader(bytes.stream(encoding.start()));
    CharBuffer text = CharBuffer.allocate((int) Math.min(bytes.size(), SAMPLE_CHARS));
    int read = 0;
    while (read >= 0 && text.hasRemaining()) {
      read = reader.read(text);
    }
    text.flip();
    int end = 0;
    for (long lines = 0; lines < wanted && end < text.length(); end++) {
      lines += text.charAt(end) == '\n' ? 1 : 0;
    }
    return text.subSequence(0, end).toString();
  }
}
