package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.model.Notation.DecimalMark;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table starts and what its columns are called, judged from the file's first rows.
 *
 * @param line where the names stand; 0 if the format keeps them apart from the rows, and {@link
 *     #NONE} if the file has none
 * @param lastLine the rows start below it
 */
public record Header(long line, long lastLine, List<String> names) {
  public static final int SAMPLE_ROWS = 200;
  public static final long NONE = -1;
  private static final int LONGEST_PREAMBLE = 20;

  /** One of the first rows, trimmed. */
  public record Row(long line, List<String> cells) {
    public long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    public boolean hasValues() {
      return cells.stream().anyMatch(Header::isValue);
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

  /**
   * Finds the header among the first rows.
   *
   * @param rows those that are not blank, from the given line on if there is one
   */
  public static Header detect(
      String name, List<Row> rows, @Nullable Integer givenLine, Consumer<String> notes) {
    boolean isGiven = givenLine != null && givenLine != ReadOptions.NO_HEADER;
    if (rows.isEmpty()) {
      throw Errors.invalid(name + " is empty" + (isGiven ? " from that line on" : ""));
    }
    if (givenLine != null && !isGiven) {
      int width = rows.stream().limit(1).mapToInt(row -> row.cells().size()).sum();
      int used = rows.stream().mapToInt(Row::extent).max().orElseThrow();
      return new Header(
          NONE,
          rows.get(0).line() - 1,
          names(Collections.nCopies(Math.min(width, used), ""), notes));
    }
    int position = isGiven ? 0 : position(name, rows);
    Row header = rows.get(position);
    if (position > 0) {
      notes.accept(
          "%s: line %d is read as the header and the lines above it are skipped; --header-line chooses another"
              .formatted(name, header.line()));
    }
    String where = name + ", line " + header.line() + ": ";
    List<Row> table = rows.subList(position, rows.size());
    List<String> cells = new ArrayList<>(header.cells());
    if (hasRowNames(table)) {
      cells.add(0, "");
      notes.accept(
          where
              + "the header is one cell short, so each row's first cell is read as its name, in column_1");
    }
    int used = table.stream().mapToInt(Row::extent).max().orElseThrow();
    boolean hasLegend = hasLegend(table);
    if (hasLegend) {
      notes.accept(where + "the row below the header holds units or labels, and is skipped");
    }
    return new Header(
        header.line(),
        table.get(hasLegend ? 1 : 0).line(),
        names(cells.subList(0, Math.min(used, cells.size())), note -> notes.accept(where + note)));
  }

  /**
   * Whether the second row has no value and nothing that recurs, and words above several columns of
   * values.
   */
  private static boolean hasLegend(List<Row> table) {
    if (table.size() < 5 || !table.get(1).holdsOnlyNames()) {
      return false;
    }
    List<String> legend = table.get(1).cells();
    int aboveValues = 0;
    for (int i = 0; i < legend.size(); i++) {
      int column = i;
      List<String> below = cellsBelow(table, 2, column);
      if (below.contains(legend.get(column))) {
        return false;
      }
      boolean isWord = legend.get(column).chars().anyMatch(c -> Character.isLetter(c) || c == '%');
      aboveValues +=
          isWord && 2 * below.stream().filter(Header::isValue).count() > below.size() ? 1 : 0;
    }
    return aboveValues > 1;
  }

  /** R writes each row's name before it, and nothing above those. */
  private static boolean hasRowNames(List<Row> table) {
    int width = table.get(0).cells().size() + 1;
    List<Row> rows = table.subList(1, table.size());
    return width > 2
        && rows.stream().allMatch(row -> row.cells().size() == width)
        && rows.stream().anyMatch(row -> row.extent() == width)
        && rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size();
  }

  /** The first row that spans most of the table, unless it is a preamble to a better one. */
  private static int position(String name, List<Row> rows) {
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
    if (first > 0 && isSparseHeader(rows.get(first - 1), rows.get(first))) {
      return first - 1;
    }
    refuseData(name, rows.subList(first, rows.size()));
    return first;
  }

  /**
   * Whether a row with many empty cells names the data right below it. A title has one cell, its
   * first.
   */
  private static boolean isSparseHeader(Row row, Row below) {
    return row.holdsOnlyNames()
        && row.extent() > 1
        && below.line() == row.line() + 1
        && looksLikeData(below);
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

  private static boolean looksLikeData(Row row) {
    List<String> values = row.cells().stream().filter(Header::isValue).toList();
    return 2L * values.size() >= row.filled() && !isCounting(values);
  }

  /** Whether no cell is a word above values, and most are values above values or recur below. */
  private static boolean isLikeRowsBelow(List<Row> table) {
    List<String> first = table.get(0).cells();
    int alike = 0;
    for (int i = 0; i < first.size(); i++) {
      List<String> below = cellsBelow(table, 1, i);
      boolean isAboveValues = 2 * below.stream().filter(Header::isValue).count() > below.size();
      if (isAboveValues
          && !isValue(first.get(i))
          && !first.get(i).isEmpty()
          && !below.contains(first.get(i))) {
        return false;
      }
      alike += (isAboveValues && isValue(first.get(i))) || below.contains(first.get(i)) ? 1 : 0;
    }
    // Files that were joined end to end repeat their header.
    boolean isRepeated =
        table.stream().skip(1).anyMatch(row -> row.cells().equals(first))
            && !table.get(0).hasValues();
    return alike > 1
        && 2L * alike > table.get(0).filled()
        && !isRepeated
        && !isCounting(first.stream().filter(Header::isValue).toList());
  }

  /** The filled cells of a column, after so many rows. */
  private static List<String> cellsBelow(List<Row> table, int skipped, int column) {
    return table.stream()
        .skip(skipped)
        .flatMap(row -> row.cells().stream().skip(column).limit(1))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static void refuseData(String name, List<Row> table) {
    Row header = table.get(0);
    if (looksLikeData(header) || isLikeRowsBelow(table)) {
      throw Errors.invalid(
          "%s, line %d: this looks like data, not like column names; add a header or give --no-header, or confirm this one with --header-line %d"
              .formatted(name, header.line(), header.line()));
    }
  }

  /** Whether the cells run like 2021, 2022, 2023, as names can. */
  private static boolean isCounting(List<String> cells) {
    if (cells.size() < 3 || !cells.get(0).matches("\\d{1,9}")) {
      return false;
    }
    int first = Integer.parseInt(cells.get(0));
    return IntStream.range(1, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
  }

  /** Months such as 2024-01 also name columns, so they do not count. */
  static boolean isValue(String cell) {
    NumberScanner number = new NumberScanner();
    if ((number.scan(cell, DecimalMark.POINT) || number.scan(cell, DecimalMark.COMMA))
        && number.unit() == null) {
      return true;
    }
    DateText date = DateText.of(cell, false);
    return date != null && date.hasDay();
  }

  /** Names the columns that have no name, or the name of an earlier one. */
  private static List<String> names(List<String> cells, Consumer<String> notes) {
    Set<String> written = cells.stream().map(Spelling::fold).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String cell : cells) {
      int position = names.size() + 1;
      String own = cell.isEmpty() ? "column_" + position : cell.replaceAll("\\h*\\R\\s*", " ");
      String name = own;
      for (int copy = 2;
          taken.contains(Spelling.fold(name))
              || (!name.equals(own) && written.contains(Spelling.fold(name)));
          copy++) {
        name = own + "_" + copy;
      }
      if (!name.equals(own)) {
        notes.accept(
            "column %d repeats the name %s, and is called %s"
                .formatted(position, Errors.quote(own), Errors.quote(name)));
      }
      taken.add(Spelling.fold(name));
      names.add(name);
    }
    return List.copyOf(names);
  }
}
