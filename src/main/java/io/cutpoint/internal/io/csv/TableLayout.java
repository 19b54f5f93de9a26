package io.cutpoint.internal.io.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.ReadOptions.DecimalMark;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's table starts and how its cells are separated, judged from its first rows.
 *
 * @param paddedQuotes whether spaces stand around quoted cells, which needs a slower parser
 */
record TableLayout(char delimiter, boolean paddedQuotes, long headerLine, List<String> names) {
  static final int SAMPLE_CHARS = 1 << 20;
  private static final int SAMPLE_ROWS = 200;
  private static final int LONGEST_PREAMBLE = 20;

  /** The comma loses ties, because it also occurs in numbers and prose. */
  private static final String DELIMITERS = "\t;|,";

  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\R");

  private record Row(long line, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    boolean hasValues() {
      return cells.stream().anyMatch(TableLayout::isValue);
    }

    boolean holdsOnlyNames() {
      return !hasValues() && cells.stream().noneMatch(Words::meansMissing);
    }

    /** The number of cells up to the last that is not empty. */
    int extent() {
      int extent = cells.size();
      while (extent > 0 && cells.get(extent - 1).isEmpty()) {
        extent--;
      }
      return extent;
    }
  }

  static TableLayout detect(
      String name, String start, ReadOptions options, Consumer<String> notes) {
    String sample = firstLines(start, options.headerLine());
    Matcher hint = EXCEL_HINT.matcher(sample);
    boolean hinted = hint.lookingAt();
    Integer givenLine = options.headerLine();
    int firstLine = givenLine != null ? givenLine : hinted ? 2 : 1;
    char delimiter =
        options.delimiter() != null
            ? options.delimiter()
            : hinted ? hint.group(1).charAt(0) : delimiter(sample, firstLine);
    List<Row> rows = rows(sample, delimiter, firstLine);
    if (rows.isEmpty()) {
      throw Errors.invalid(name + " is empty" + (givenLine == null ? "" : " from that line on"));
    }
    int header = givenLine != null ? 0 : header(name, rows);
    long line = rows.get(header).line();
    if (header > 0) {
      notes.accept(
          name
              + ": line "
              + line
              + " is read as the header and the lines above it are skipped;"
              + " --header-line chooses another");
    }
    List<String> names = names(name, rows.subList(header, rows.size()));
    return new TableLayout(delimiter, hasPaddedQuotes(sample, delimiter), line, names);
  }

  private static String firstLines(String text, @Nullable Integer headerLine) {
    long wanted = 2L * SAMPLE_ROWS + (headerLine == null ? 0 : headerLine);
    int end = 0;
    for (long lines = 0; lines < wanted && end < text.length(); end++) {
      lines += text.charAt(end) == '\n' ? 1 : 0;
    }
    return text.substring(0, end);
  }

  CsvReaderBuilder parser() {
    return parser(delimiter, paddedQuotes);
  }

  private static CsvReaderBuilder parser(char delimiter, boolean paddedQuotes) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .commentCharacter('\0')
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(paddedQuotes);
  }

  private static boolean hasPaddedQuotes(String sample, char delimiter) {
    return sample.contains(delimiter + " \"")
        || sample.contains("\" " + delimiter)
        || sample.contains("  \"")
        || sample.contains("\" \n")
        || sample.contains("\" \r");
  }

  /** The delimiter that cuts the most rows into the same number of cells. */
  private static char delimiter(String sample, int firstLine) {
    char best = ',';
    int bestAgreement = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      List<Row> rows = rows(sample, DELIMITERS.charAt(i), firstLine);
      Map<Integer, Integer> rowsByWidth = new HashMap<>();
      rows.forEach(row -> rowsByWidth.merge(row.cells().size(), 1, Integer::sum));
      int single = rowsByWidth.getOrDefault(1, 0);
      rowsByWidth.remove(1);
      int agreement = rowsByWidth.values().stream().max(Integer::compare).orElse(0);
      boolean plausible = agreement > single || i == DELIMITERS.length() - 1;
      if (plausible && agreement > bestAgreement) {
        best = DELIMITERS.charAt(i);
        bestAgreement = agreement;
      }
    }
    return best;
  }

  /** The sample's rows that are not blank. */
  private static List<Row> rows(String sample, char delimiter, int firstLine) {
    List<Row> rows = new ArrayList<>();
    Iterator<CsvRecord> records =
        parser(delimiter, hasPaddedQuotes(sample, delimiter))
            .allowExtraCharsAfterClosingQuote(!hasPaddedQuotes(sample, delimiter))
            .ofCsvRecord(sample)
            .iterator();
    try {
      while (rows.size() < SAMPLE_ROWS && records.hasNext()) {
        CsvRecord record = records.next();
        Row row =
            new Row(
                record.getStartingLineNumber(),
                record.getFields().stream().map(Cells::trim).toList());
        if (row.line() >= firstLine && row.filled() > 0) {
          rows.add(row);
        }
      }
    } catch (CsvParseException wrongDelimiterOrBadQuote) {
      // The rows so far are evidence enough, and a full reading reports a bad quote by its line.
      return rows;
    }
    return rows;
  }

  /** The first row that spans most of the table, unless it is a preamble to a better one. */
  private static int header(String name, List<Row> rows) {
    long[] filled = rows.stream().mapToLong(Row::filled).sorted().toArray();
    long typical = filled[filled.length / 2];
    int first = 0;
    while (2 * rows.get(first).filled() <= typical) {
      first++;
    }
    for (int i = first + 1; i < Math.min(rows.size() - 1, first + LONGEST_PREAMBLE); i++) {
      Row row = rows.get(i);
      if (row.holdsOnlyNames()
          && rows.get(i + 1).hasValues()
          && isPreamble(rows.subList(first, i), row)) {
        return i;
      }
    }
    refuseData(name, rows.get(first));
    return first;
  }

  /** Whether the rows are narrower than the header, or are details set off by a blank line. */
  private static boolean isPreamble(List<Row> above, Row header) {
    boolean setOff = header.line() > above.get(above.size() - 1).line() + 1;
    return (setOff && above.get(0).hasValues() && above.get(0).filled() <= 2)
        || above.stream()
            .allMatch(row -> row.filled() < header.filled() && !isIndexed(row, header));
  }

  /** Whether only the first name is lacking, as above the row labels of pandas and R. */
  private static boolean isIndexed(Row header, Row below) {
    return header.cells().get(0).isEmpty() && header.filled() == below.filled() - 1;
  }

  private static void refuseData(String name, Row header) {
    List<String> values = header.cells().stream().filter(TableLayout::isValue).toList();
    if (2L * values.size() >= header.filled() && !isCounting(values)) {
      throw Errors.invalid(
          name
              + ", line "
              + header.line()
              + ": this looks like data, not like column names; add a header, or confirm this"
              + " one with --header-line "
              + header.line());
    }
  }

  /** Whether the cells run like 2021, 2022, 2023, as names can. */
  private static boolean isCounting(List<String> cells) {
    if (cells.size() < 3 || !cells.get(0).matches("\\d{1,9}")) {
      return false;
    }
    int first = Integer.parseInt(cells.get(0));
    for (int i = 1; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(first + i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isValue(String cell) {
    NumberScanner number = new NumberScanner();
    if (number.scan(cell, DecimalMark.POINT) || number.scan(cell, DecimalMark.COMMA)) {
      return number.unit() == null;
    }
    return DateText.of(cell, false) != null;
  }

  private static List<String> names(String name, List<Row> rows) {
    Row header = rows.get(0);
    int used = rows.stream().mapToInt(Row::extent).max().orElseThrow();
    List<String> names = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    for (String cell : header.cells().subList(0, Math.min(used, header.cells().size()))) {
      int position = names.size() + 1;
      String column = cell.isEmpty() ? "column_" + position : cell.replaceAll("\\h*\\R\\s*", " ");
      Integer earlier = positions.put(Spelling.fold(column), position);
      if (earlier != null) {
        throw Errors.invalid(
            "%s, line %d: columns %d and %d are both named %s; rename one, or name the header's line with --header-line"
                .formatted(name, header.line(), earlier, position, Errors.quote(column)));
      }
      names.add(column);
    }
    return List.copyOf(names);
  }
}
