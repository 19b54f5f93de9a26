package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.model.Notation.DecimalMark;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the remarks and totals below a table from its last rows. */
final class Footer {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?:(?:grand|sub)[- ]?)?(?:total(?:s|e|es|t)?|totaal|sum|summe|summa|suma|somme|soma|gesamt(?:summe|ergebnis)?"
              + "|insgesamt|razem|celkem|toplam|yhteensä|összesen|итого|всего|合計|合计|総計|总计|합계)(?:[ :(].{0,30})?",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

  /** A count of rows, a label with a colon, a comment, a rule or a trailer record. */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?s)[(\\[]?\\d+ \\p{L}.*(?:[)\\].]|rows?|records?)|\\p{L}[^:]*\\p{L} ?:(?: .*)?|[#*©].*|[-=_`]{3,}.*|(?i:eof|end|trailer|trl|footer)\\b.*");

  private static final Pattern WORDS = Pattern.compile("(?s).*\\p{L}.* .*|.* .*\\p{L}.*");

  /** Sums are often shown rounded. */
  private static final double TOLERANCE = 1e-3;

  private final CellTable table;

  /** By line, so that the file is added up only once. */
  private final Map<Long, Boolean> totals = new HashMap<>();

  Footer(CellTable table) {
    this.table = table;
  }

  /**
   * Whether a row's few cells are a remark, and not the start of a row that was cut short.
   *
   * @param above the first cell of the last row of data
   * @param isSetOff whether a blank line or another remark stands above it
   */
  static boolean isRemark(List<String> cells, String above, boolean isSetOff) {
    String first = cells.get(0);
    if (Header.isValue(first)) {
      return false;
    }
    return (REMARK.matcher(first).matches() && !REMARK.matcher(above).matches())
        || TOTAL.matcher(first).matches()
        || (isSetOff && (cells.size() <= 2 || WORDS.matcher(first).matches()))
        || (WORDS.matcher(first).matches()
            && !WORDS.matcher(above).matches()
            && (cells.size() == 1 || Header.isValue(above)));
  }

  /**
   * Takes the footer's rows off the last batch. They are as wide as the table.
   *
   * @return the line of the first remark; the greatest long if there is none
   */
  long cutFrom(Cells last) throws IOException {
    int start = last.rows();
    while (start > 1 && (isSparse(last.texts(start - 1)) || labelOf(last.texts(start - 1)) >= 0)) {
      start--;
    }
    for (int row = start; row < last.rows(); row++) {
      List<String> cells = last.texts(row);
      boolean isSetOff = last.line(row) > last.line(row - 1) + 1;
      boolean isTotal = labelOf(cells) >= 0 && isTotal(last, row);
      if (isTotal || (isSparse(cells) && isPaddedRemark(cells, last.text(row - 1, 0), isSetOff))) {
        long line = last.line(row);
        last.takeLast(last.rows() - row);
        if (!isTotal) {
          return line;
        }
        table.note(
            table.where(line) + ": this row holds totals; it and what follows it are skipped");
        return Long.MAX_VALUE;
      }
    }
    int label = last.rows() == 0 ? -1 : labelOf(last.texts(last.rows() - 1));
    if (label >= 0) {
      table.note(
          table.where(last.line(last.rows() - 1), label)
              + "the last row says "
              + Errors.quote(last.text(last.rows() - 1, label))
              + " but holds no column's sum, and is read as data; delete it if it holds totals");
    }
    return Long.MAX_VALUE;
  }

  /** A lone text could be a row whose other values are missing, so this asks for more. */
  private static boolean isPaddedRemark(List<String> cells, String above, boolean isSetOff) {
    return (isSetOff || Header.isValue(above) || REMARK.matcher(cells.get(0)).matches())
        && (cells.get(1).isEmpty()
            || REMARK.matcher(cells.get(0)).matches()
            || WORDS.matcher(cells.get(0)).matches())
        && isRemark(cells.subList(0, 1), above, isSetOff)
        && !Words.meansMissing(cells.get(0));
  }

  /** Whether only the first cell is filled, or of a wide row the first two. */
  private static boolean isSparse(List<String> cells) {
    return cells.size() > 1
        && !cells.get(0).isEmpty()
        && cells.stream().skip(cells.size() > 3 ? 2 : 1).allMatch(String::isEmpty);
  }

  /** The position of the first cell that holds no value, if it says Total; otherwise -1. */
  private static int labelOf(List<String> cells) {
    return IntStream.range(0, cells.size())
        .filter(column -> !cells.get(column).isEmpty() && !Header.isValue(cells.get(column)))
        .limit(1)
        .filter(column -> TOTAL.matcher(cells.get(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  private boolean isTotal(Cells last, int row) throws IOException {
    Boolean known = totals.get(last.line(row));
    if (known == null) {
      known = sumsUp(last.line(row), last.texts(row));
      totals.put(last.line(row), known);
    }
    return known;
  }

  /**
   * Whether no row above has the same label, and some number is the sum of those above it, or the
   * label stands among values.
   */
  private boolean sumsUp(long line, List<String> total) throws IOException {
    int label = labelOf(total);
    DecimalMark[] marks = DecimalMark.values();
    double[][] sums = new double[marks.length][total.size()];
    NumberScanner number = new NumberScanner();
    boolean amongValues = true;
    try (RowFeed feed = table.openFeed()) {
      RowGatherer rows = new RowGatherer(table, feed, null);
      for (Cells cells = rows.next(); cells.rows() > 0; cells = rows.next()) {
        for (int row = 0; row < cells.rows() && cells.line(row) < line; row++) {
          String own = cells.text(row, label);
          if (own.equals(total.get(label))) {
            return false;
          }
          amongValues = amongValues && Header.isValue(own);
          for (int mark = 0; mark < marks.length; mark++) {
            for (int column = 0; column < total.size(); column++) {
              if (number.scan(
                  cells.chars(), cells.start(row, column), cells.end(row, column), marks[mark])) {
                sums[mark][column] += number.value();
              }
            }
          }
        }
      }
    }
    for (int mark = 0; mark < marks.length; mark++) {
      for (int column = 0; column < total.size(); column++) {
        if (number.scan(total.get(column), marks[mark])
            && Math.abs(number.value() - sums[mark][column])
                < TOLERANCE * Math.abs(number.value())) {
          return true;
        }
      }
    }
    return amongValues;
  }
}
