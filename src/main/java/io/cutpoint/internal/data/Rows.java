package io.cutpoint.internal.data;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows, column by column. Receivers neither change nor keep the arrays.
 *
 * @param xs the binned columns; only a pass over a whole model has more than one
 * @param y the target, or null if there is none
 * @param w the weights, or null if every row weighs 1
 * @param groups null unless each row stands for several
 * @param derived what receivers have worked out from the targets and weights alone; null unless
 *     several receivers share them
 */
public record Rows(
    int size,
    List<Column> xs,
    @Nullable Column y,
    @Nullable Column w,
    @Nullable Groups groups,
    @Nullable Map<Object, Object> derived) {
  public Rows(
      int size, List<Column> xs, @Nullable Column y, @Nullable Column w, @Nullable Groups groups) {
    this(size, xs, y, w, groups, null);
  }

  public Rows(int size, List<Column> xs, @Nullable Column y, @Nullable Column w) {
    this(size, xs, y, w, null);
  }

  public static Rows of(int size, Column x, @Nullable Column y, @Nullable Column w) {
    return new Rows(size, List.of(x), y, w);
  }

  /** The same targets and weights, with other columns. */
  public Rows with(List<Column> columns) {
    return new Rows(size, columns, y, w, groups, derived);
  }

  /** For passing on {@link #with} many columns, on any threads. */
  public Rows shared() {
    return new Rows(size, xs, y, w, groups, new ConcurrentHashMap<>());
  }

  public Rows select(int[] rows) {
    return new Rows(
        rows.length,
        xs.stream().map(x -> x.select(rows)).toList(),
        y == null ? null : y.select(rows),
        w == null ? null : w.select(rows),
        groups == null ? null : groups.select(rows));
  }

  public Column x() {
    return xs.get(0);
  }

  /** How many rows one of the batch stands for. */
  public long count(int row) {
    return groups == null ? 1 : (long) groups.get(Groups.Figure.ROWS, row);
  }

  /** How many rows the batch stands for. */
  public long count() {
    return groups == null ? size : IntStream.range(0, size).mapToLong(this::count).sum();
  }
}
