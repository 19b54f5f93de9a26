package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default store: a {@link Grid}, and the moments once its cells no longer imply them.
 *
 * <p>Cells hold no sums of the column, because floating-point sums would depend on the order of the
 * rows.
 *
 * <p>It is stored in the {@link GridFormat}, and the moments follow unless the grid is exact.
 */
final class GridStore implements NumberStore {
  /** In a small table the best split can hinge on a few rows, so it stays exact for longer. */
  static final int EXACT_FACTOR = 4;

  /**
   * A grid of so many cells, whose latest rows were mostly new values, is likely to grow coarse.
   */
  private static final int TELLING_CELLS = 1000;

  private Grid grid;

  /** Rows that the grid has yet to see. */
  private @Nullable HeldRows held;

  private boolean mayHold = true;
  private @Nullable Moments moments;

  /**
   * Kept until the next change, since one fit asks for it several times. Only weakly, or the
   * collector would copy its many objects for as long as it takes this store to be alive.
   */
  private @Nullable WeakReference<Histogram> histogram;

  GridStore(int budget, TargetType target) {
    this.grid = new Grid(EXACT_FACTOR * budget, budget, target);
  }

  @Override
  public void read(ByteReader in) {
    GridFormat.read(in, grid);
    if (!grid.isExact()) {
      moments = new Moments();
      moments.addFrom(in);
    }
  }

  @Override
  public void add(
      double[] x, byte[] outcomes, double @Nullable [] w, int size, @Nullable Labels y) {
    histogram = null;
    if (held != null) {
      held.add(x, outcomes, w, size, y);
      if (held.areEnough()) {
        settle();
      }
      return;
    }
    int before = grid.size();
    grid.add(x, outcomes, w, size, y);
    if (moments != null) {
      moments.add(x, w, size);
    }
    coarsen();
    if (mayHold
        && grid.isExact()
        && grid.size() >= TELLING_CELLS
        && 2 * (grid.size() - before) > size) {
      mayHold = false;
      held = new HeldRows(grid.exactBudget);
    }
  }

  /** Gives the grid the rows that were held back. */
  private void settle() {
    HeldRows rows = held;
    if (rows == null) {
      return;
    }
    held = null;
    if (rows.areTooManyToBeExact()) {
      moments = grid.moments();
      grid.coarsenFor(rows);
      grid.coarsen();
    }
    rows.addTo(this);
  }

  @Override
  public void merge(NumberStore other) {
    GridStore theirs = (GridStore) other;
    settle();
    theirs.settle();
    if (moments != null || theirs.moments != null) {
      moments = moments();
      moments.merge(theirs.moments());
    }
    histogram = null;
    grid.merge(theirs.grid);
    coarsen();
  }

  @Override
  public Histogram histogram() {
    settle();
    Histogram known = histogram == null ? null : histogram.get();
    if (known == null) {
      known = new Histogram(grid.cells(), 0);
      histogram = new WeakReference<>(known);
    }
    return known;
  }

  @Override
  public Moments moments() {
    settle();
    return moments == null ? grid.moments() : moments;
  }

  @Override
  public void write(ByteWriter out) {
    settle();
    GridFormat.write(grid, out);
    if (moments != null) {
      moments.write(out);
    }
  }

  void spread(List<Span> spans) {
    histogram = null;
    moments = moments();
    spans.forEach(moments::spread);
    grid.reach(spans);
  }

  /** Drops the cells outside these bounds. The moments of a coarse grid are then estimates. */
  void retain(double low, double high) {
    settle();
    histogram = null;
    grid = grid.within(low, high);
    moments = grid.isExact() ? null : grid.moments();
  }

  private void coarsen() {
    if (grid.isOverBudget()) {
      moments = moments();
      grid.coarsen();
    }
  }
}
