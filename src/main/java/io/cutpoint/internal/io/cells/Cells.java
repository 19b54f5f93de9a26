package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.util.Decimals;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** A batch of rows as text, trimmed. All cells share one array, so numbers need no strings. */
public final class Cells implements Batch {
  private static final int FULL_CELLS = 1 << 16;
  private static final int FULL_CHARS = 1 << 20;

  /** Below the first combining accent, every text is already in composed form. */
  private static final char FIRST_COMBINING = '\u0300';

  /** What a format says of a cell beside its text. */
  public enum Mark {
    BARE,
    QUOTED,
    /** A number that the format stored as one. It has a decimal point, whatever texts have. */
    NUMBER
  }

  private static final Mark[] MARKS = Mark.values();

  private final int width;
  private byte[] marks = new byte[1 << 10];
  private char[] chars = new char[1 << 14];
  private int[] bounds = new int[1 << 10];
  private long[] lines = new long[1 << 8];
  private int cells;
  private int rows;
  private double progress;
  private final Map<Integer, double[]> surveyed = new HashMap<>();

  Cells(int width) {
    this.width = width;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public double progress() {
    return progress;
  }

  /** The line of the file on which a row starts. */
  public long line(int row) {
    return lines[row];
  }

  @Override
  public String text(int row, int column) {
    return text(chars, start(row, column), end(row, column));
  }

  char[] chars() {
    return chars;
  }

  int start(int row, int column) {
    return bounds[row * width + column];
  }

  int end(int row, int column) {
    return bounds[row * width + column + 1];
  }

  /**
   * A column's numbers as the survey read them with a decimal point, so that they need not be
   * scanned twice. NaN stands for any other cell, and for all if there was no survey.
   */
  double[] surveyedNumbers(int column) {
    return surveyed.computeIfAbsent(
        column,
        first -> {
          double[] numbers = new double[rows];
          Arrays.fill(numbers, Double.NaN);
          return numbers;
        });
  }

  Mark mark(int row, int column) {
    return MARKS[marks[row * width + column]];
  }

  List<String> texts(int row) {
    return IntStream.range(0, width).mapToObj(column -> text(row, column)).toList();
  }

  /** The rows that are not on these lines. */
  Cells without(LongPredicate skipped) {
    if (Arrays.stream(lines, 0, rows).noneMatch(skipped)) {
      return this;
    }
    Cells kept = new Cells(width);
    IntStream.range(0, rows)
        .filter(row -> !skipped.test(lines[row]))
        .forEach(row -> copy(row, kept));
    kept.progress = progress;
    return kept;
  }

  private void copy(int row, Cells to) {
    for (int column = 0; column < width; column++) {
      to.addCell(chars, start(row, column), end(row, column), mark(row, column));
    }
    to.keepRow(lines[row]);
  }

  /** Moves the last rows to a new batch. */
  Cells takeLast(int count) {
    Cells taken = new Cells(width);
    if (count > 0) {
      // The next batch will be about as large, and growing to that costs copies.
      taken.chars = new char[bounds[cells] + bounds[cells] / 8 + 1];
      taken.bounds = new int[cells + width + 2];
      taken.marks = new byte[taken.bounds.length];
      taken.lines = new long[rows + 1];
    }
    for (int row = rows - count; row < rows; row++) {
      copy(row, taken);
    }
    rows -= count;
    dropRow();
    return taken;
  }

  @SuppressWarnings("EnumOrdinal") // A byte for each cell, which never leaves this class.
  void addCell(char[] source, int from, int to, Mark mark) {
    marks[cells] = (byte) mark.ordinal();
    int start = bounds[cells];
    int end = start + to - from;
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(end, 4 * chars.length));
    }
    if (++cells == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * cells);
      marks = Arrays.copyOf(marks, 4 * cells);
    }
    System.arraycopy(source, from, chars, start, to - from);
    bounds[cells] = end;
  }

  void keepRow(long line) {
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, 4 * rows);
    }
    lines[rows++] = line;
  }

  void dropRow() {
    cells = rows * width;
  }

  boolean isFull() {
    return cells + width >= FULL_CELLS || bounds[cells] >= FULL_CHARS;
  }

  void setProgress(double share) {
    progress = share;
  }

  /** Spaces of any kind, control characters and stray byte-order marks pad a cell. */
  public static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text(text.toCharArray(), from, to);
  }

  /** A stored number as a cell. */
  public static String spelled(double number) {
    if (Decimals.isWhole(number)) {
      return Long.toString((long) number);
    }
    String text = Double.toString(number);
    return text.contains("E") ? Decimals.text(number) : text;
  }

  /** A stored date as a cell, with its time of day if it has one. */
  public static String spelled(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment).replace('T', ' ');
  }

  private static String text(char[] chars, int from, int to) {
    String text = new String(chars, from, to - from);
    for (int i = from; i < to; i++) {
      if (chars[i] >= FIRST_COMBINING) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}
