package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A later scan of a sketched column. It counts the rows between given edges, and lays a fresh grid
 * over each of some cells, which is one step of iterative projection.
 */
public final class Probe implements NumberSink {

  private final SketchSettings settings;
  private final SetAsideRows setAside;

  private final @Nullable SlotCells counted;

  /** The cells to look into. */
  private final Windows windows;

  private final Grid[] grids;

  /**
   * An empty probe.
   *
   * @param windows each odd slot is a cell to look into
   * @param budget how many finer cells each of them may become
   */
  public Probe(SketchSettings settings, @Nullable Edges edges, Edges windows, int budget) {
    this.settings = settings;
    this.setAside = new SetAsideRows(settings);

    this.counted = edges == null ? null : new SlotCells(edges, settings.target());
    this.windows = new Windows(windows);
    this.grids = new Grid[this.windows.count()];
    for (int window = 0; window < grids.length; window++) {
      grids[window] = new Grid(budget, budget, settings.target());
    }
  }

  public void add(Rows rows) {
    if (rows.x().hasValue(rows.size())) {
      setAside.sift(rows.x(), settings.outcomes(rows), this);
    }
  }

  @Override
  public void add(
      double[] x, byte[] outcomes, double @Nullable [] w, int size, @Nullable Labels y) {
    if (counted != null) {
      counted.add(x, outcomes, w, size, y);
    }
    int row = windows.nextCandidate(x, 0, size);
    for (; row < size; row = windows.nextCandidate(x, row + 1, size)) {
      int window = windows.windowOf(x[row]);
      if (window != Windows.NONE) {
        grids[window].add(x[row], outcomes[row], w == null ? 1 : w[row], y, row);
        grids[window].coarsen();
      }
    }
  }

  /** Moves rows that were added at the least values of these spans to where they lie. */
  public void spread(List<Span> spans) {
    if (counted != null) {
      spans.forEach(counted::spread);
    }
    spans.stream()
        .filter(span -> windows.windowOf(span.min()) != Windows.NONE)
        .collect(Collectors.groupingBy(span -> windows.windowOf(span.min())))
        .forEach((window, own) -> grids[window].reach(own));
  }

  /** Takes in a probe that had only this one's edges, or only its windows. */
  public void merge(Probe part) {
    if (counted != null && part.counted != null) {
      counted.add(part.counted.histogram());
    }
    for (int window = 0; window < part.grids.length; window++) {
      grids[window].merge(part.grids[window]);
    }
  }

  public void mergeFrom(ByteReader in) {
    if (counted != null) {
      counted.add(Histogram.read(in, settings.target()));
    }
    for (Grid grid : grids) {
      Grid stored = new Grid(grid.exactBudget, grid.budget, grid.target);
      GridFormat.read(in, stored);
      grid.merge(stored);
      grid.coarsen();
    }
  }

  public void writeState(ByteWriter out) {
    if (counted != null) {
      counted.histogram().write(out);
    }
    for (Grid grid : grids) {
      GridFormat.write(grid, out);
    }
  }

  /** The cells between the edges, or null if none were given. */
  public @Nullable Histogram counted() {
    return counted == null ? null : counted.histogram();
  }

  /** The finer cells of all windows. */
  public Histogram finer() {
    List<Cell> cells = new ArrayList<>();
    for (Grid grid : grids) {
      cells.addAll(grid.cells());
    }
    return new Histogram(cells, 0);
  }
}
