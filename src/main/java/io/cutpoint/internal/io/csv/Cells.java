package io.cutpoint.internal.io.csv;

import io.cutpoint.internal.io.Batch;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A batch of rows as text, trimmed. All cells share one array, so numbers need no strings. */
final class Cells implements Batch {
  private static final int FULL_CELLS = 1 << 16;
  private static final int FULL_CHARS = 1 << 20;

  /** Below the first combining accent, every text is already in composed form. */
  private static final char FIRST_COMBINING = '\u0300';

  private final int width;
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
  long line(int row) {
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

  void addCell(char[] source, int from, int to) {
    int start = bounds[cells];
    int end = start + to - from;
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(end, 4 * chars.length));
    }
    if (++cells == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * cells);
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
  static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  static String trim(String text) {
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
