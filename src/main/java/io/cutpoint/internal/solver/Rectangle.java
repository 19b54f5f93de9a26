package io.cutpoint.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some cells of a grid: the columns from {@code left} up to {@code right}, and the rows likewise.
 */
public record Rectangle(int left, int right, int bottom, int top) {
  /** Every rectangle of a grid. */
  public static List<Rectangle> all(int columns, int rows) {
    List<Rectangle> all = new ArrayList<>();
    for (int left = 0; left < columns; left++) {
      for (int bottom = 0; bottom < rows; bottom++) {
        for (int right = left + 1; right <= columns; right++) {
          for (int top = bottom + 1; top <= rows; top++) {
            all.add(new Rectangle(left, right, bottom, top));
          }
        }
      }
    }
    return all;
  }

  /** Its cells' numbers, which count up each column in turn. */
  public int[] cells(int rows) {
    int height = top - bottom;
    return IntStream.range(0, (right - left) * height)
        .map(i -> (left + i / height) * rows + bottom + i % height)
        .toArray();
  }
}
