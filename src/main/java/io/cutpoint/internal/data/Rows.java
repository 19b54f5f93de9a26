package io.cutpoint.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows, column by column. Receivers neither change nor keep the arrays.
 *
 * @param xs the binned columns; only a pass over a whole model has more than one
 * @param y the target, or null if there is none
 * @param w the weights, or null if every row weighs 1
 */
public record Rows(int size, List<Column> xs, @Nullable Column y, @Nullable Column w) {
  public static Rows of(int size, Column x, @Nullable Column y, @Nullable Column w) {
    return new Rows(size, List.of(x), y, w);
  }

  public Rows select(int[] rows) {
    return new Rows(
        rows.length,
        xs.stream().map(x -> x.select(rows)).toList(),
        y == null ? null : y.select(rows),
        w == null ? null : w.select(rows));
  }

  public Column x() {
    return xs.get(0);
  }
}
