package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers a feed's rows into batches. It drops what is no data, and lists the ragged rows. */
final class RowGatherer implements RowFeed.Sink {
  /** So many rows wait for the next batch, since only the end of the file shows a footer. */
  private static final int HELD_BACK = 16;

  private static final int MOST_RAGGED = 200;
  private static final int LISTED_LINES = 8;

  /** A row with too few or too many cells. */
  private record Ragged(long line, int cells, boolean isRemark, boolean isSetOff) {}

  private final CellTable table;
  private final RowFeed feed;
  private final @Nullable Footer footer;
  private final int width;
  private final char[] firstName;
  private final List<Ragged> ragged = new ArrayList<>();
  private Cells batch;
  private boolean ended;
  private long line;
  private int fields;
  private int extent;
  private boolean startsLikeHeader;
  private boolean afterBlank;
  private long lastDataLine;
  private boolean repeatedHeader;

  /**
   * @param footer null to keep every row to the end
   */
  RowGatherer(CellTable table, RowFeed feed, @Nullable Footer footer) {
    this.table = table;
    this.feed = feed;
    this.footer = footer;
    width = table.columns().size();
    firstName = table.columns().get(0).toCharArray();
    batch = new Cells(width);
  }

  /** The next batch, which is empty after the last. */
  Cells next() {
    try {
      while (!ended && (batch.rows() <= 2 * HELD_BACK || !batch.isFull())) {
        ended = !feed.next(this);
        if (ended) {
          finish();
        } else {
          endRow();
        }
      }
      Cells full = batch;
      batch = full.takeLast(ended ? 0 : HELD_BACK);
      full.setProgress(feed.progress());
      return full;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void beginRow(long number) {
    line = number;
    fields = extent = 0;
  }

  @Override
  public void addCell(char[] chars, int start, int end, Cells.Mark mark) {
    int from = start;
    int to = end;
    while (from < to && Cells.isPadding(chars[from])) {
      from++;
    }
    while (from < to && Cells.isPadding(chars[to - 1])) {
      to--;
    }
    if (fields == 0) {
      startsLikeHeader =
          to - from == firstName.length
              && Arrays.equals(chars, from, to, firstName, 0, firstName.length);
    }
    if (fields++ < width) {
      batch.addCell(chars, from, to, mark);
    }
    if (from < to) {
      extent = fields;
    }
  }

  private void endRow() {
    // A workbook leaves out a row's empty cells.
    while (table.delimiter() == CellTable.NO_DELIMITER && fields < width) {
      addCell("", Cells.Mark.BARE);
    }
    if (table.holdsOnlyData()) {
      batch.keepRow(line);
    } else if (extent == 0 || line <= table.header().lastLine() || isRule() || isHeaderAgain()) {
      batch.dropRow();
    } else if (fields < width || extent > width) {
      addRagged();
      batch.dropRow();
    } else {
      batch.keepRow(line);
      lastDataLine = line;
    }
    afterBlank = extent == 0;
  }

  private List<String> cells() {
    return IntStream.range(0, Math.min(extent, width))
        .mapToObj(column -> batch.text(batch.rows(), column))
        .toList();
  }

  /** The line of dashes that psql, sqlcmd and SQL*Plus draw below the header. */
  private boolean isRule() {
    return line == table.header().line() + 1
        && cells().stream().allMatch(cell -> cell.matches("[-=+ ]*"))
        && String.join("", cells()).length() > 2;
  }

  /** Files that were joined end to end repeat it. */
  private boolean isHeaderAgain() {
    boolean again = startsLikeHeader && width > 1 && cells().equals(table.columns());
    if (again && !repeatedHeader) {
      repeatedHeader = true;
      table.note(
          table.where(line) + ": the header stands here again, and is skipped wherever it does");
    }
    return again;
  }

  private void addRagged() {
    String above = batch.rows() == 0 ? "" : batch.text(batch.rows() - 1, 0);
    boolean follows =
        !ragged.isEmpty()
            && ragged.get(ragged.size() - 1).isRemark()
            && ragged.get(ragged.size() - 1).line() > lastDataLine;
    boolean isRemark =
        extent < width
            && lastDataLine > 0
            && Footer.isRemark(cells(), above, afterBlank || follows);
    ragged.add(new Ragged(line, fields, isRemark, afterBlank && extent == 1));
    if (ragged.size() > MOST_RAGGED) {
      throw Errors.invalid(fault(ragged));
    }
  }

  private void finish() throws IOException {
    if (footer == null || table.holdsOnlyData()) {
      return;
    }
    long firstSkipped = footer.cutFrom(batch);
    long end = batch.rows() == 0 ? 0 : batch.line(batch.rows() - 1);
    for (Ragged row : ragged) {
      if (row.isRemark() && row.line() > end) {
        firstSkipped = Math.min(firstSkipped, row.line());
      } else if (row.isRemark() && row.isSetOff()) {
        table.note(
            table.where(row.line())
                + ": this is skipped as a title, and the rows below it are read");
      }
    }
    ragged.removeIf(row -> row.isRemark() && (row.line() > end || row.isSetOff()));
    if (firstSkipped < Long.MAX_VALUE) {
      table.note(
          table.where(firstSkipped) + ": the table ends above this, and the footer is skipped");
    }
  }

  /** What is wrong with the rows, once all are read. */
  List<String> faults() {
    return ragged.isEmpty() ? List.of() : List.of(fault(ragged));
  }

  private String fault(List<Ragged> rows) {
    Ragged first = rows.get(0);
    String others =
        rows.stream()
                .skip(1)
                .limit(LISTED_LINES)
                .map(row -> Long.toString(row.line()))
                .collect(Collectors.joining(", "))
            + (rows.size() > LISTED_LINES + 1 ? " and more" : "");
    return "%s: the number of cells is %d, but %s has %d%s; mend %s, or check %s--header-line"
        .formatted(
            table.where(first.line()),
            first.cells(),
            table.header().line() == Header.NONE
                ? "the first row"
                : "the header on line " + table.header().line(),
            width,
            others.isEmpty() ? "" : " (likewise: " + others + ")",
            others.isEmpty() ? "the line" : "the lines",
            table.delimiter() == CellTable.NO_DELIMITER ? "" : "--delimiter and ");
  }
}
