package io.cutpoint.internal.io.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.cutpoint.internal.io.cells.Cells;
import io.cutpoint.internal.io.cells.Header;
import io.cutpoint.internal.io.cells.Header.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * How a file's cells are separated, judged from its first rows.
 *
 * @param paddedQuotes whether spaces stand around quoted cells, which needs a slower parser
 */
record CsvSyntax(char delimiter, boolean paddedQuotes) {
  /** The comma loses ties, because it also occurs in numbers and prose. */
  private static final String DELIMITERS = "\t;|,";

  static CsvSyntax of(String sample, char delimiter) {
    return new CsvSyntax(
        delimiter,
        delimiter != ' '
            && (sample.contains(delimiter + " \"")
                || sample.contains("\" " + delimiter)
                || sample.contains("  \"")
                || sample.contains("\" \n")
                || sample.contains("\" \r")));
  }

  /** With the delimiter that cuts the most rows into the same number of cells. */
  static CsvSyntax detect(String sample, int firstLine) {
    char best = ',';
    int bestAgreement = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      List<Row> rows = of(sample, DELIMITERS.charAt(i)).rows(sample, firstLine);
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
    return of(sample, bestAgreement == 0 && isSpaced(sample, firstLine) ? ' ' : best);
  }

  /** Whether spaces part the cells, as R's write.table has it, and not the words of one column. */
  private static boolean isSpaced(String sample, int firstLine) {
    List<Row> rows = of(sample, ' ').rows(sample, firstLine);
    if (rows.size() < 2) {
      return false;
    }
    int names = rows.get(0).cells().size();
    int width = rows.get(1).cells().size();
    return names >= (sample.startsWith("\"") ? 2 : 3)
        && (width == names || width == names + 1)
        && rows.stream().skip(1).allMatch(row -> row.cells().size() == width && row.hasValues());
  }

  CsvReaderBuilder parser() {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .commentCharacter('\0')
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(paddedQuotes);
  }

  /** The sample's rows that are not blank. */
  List<Row> rows(String sample, int firstLine) {
    List<Row> rows = new ArrayList<>();
    Iterator<CsvRecord> records =
        parser().allowExtraCharsAfterClosingQuote(!paddedQuotes).ofCsvRecord(sample).iterator();
    try {
      while (rows.size() < Header.SAMPLE_ROWS && records.hasNext()) {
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
}
