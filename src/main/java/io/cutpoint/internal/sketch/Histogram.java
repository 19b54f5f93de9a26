package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Non-empty cells of finite values, ascending and disjoint: the form in which every kind of sketch
 * reaches the finalizers. Immutable.
 */
public final class Histogram {
  public static final Histogram EMPTY = new Histogram(List.of(), 0);

  private static final int LEAST_CELL_BYTES = 12;

  private final List<Cell> cells;
  private final double[] cumulative;
  private final double error;
  private final double heaviestMixedCell;

  /**
   * Wraps cells that are already in order.
   *
   * @param error a bound on how far the weight counted below any cell is from the truth; 0 if the
   *     cells hold true counts
   */
  public Histogram(List<Cell> cells, double error) {
    this.cells = List.copyOf(cells);
    this.error = error;
    this.cumulative = new double[cells.size()];
    double sum = 0;
    double heaviest = 0;
    for (int i = 0; i < cumulative.length; i++) {
      Cell cell = cells.get(i);
      double weight = cell.weight();
      sum += weight;
      cumulative[i] = sum;
      heaviest = weight > heaviest && !cell.isSingleValue() ? weight : heaviest;
    }
    heaviestMixedCell = heaviest;
  }

  /** Reads cells that hold true counts. */
  public static Histogram read(ByteReader in, TargetType target) {
    int size = in.readLength(LEAST_CELL_BYTES);
    List<Cell> cells = new ArrayList<>(size);
    double previous = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      boolean wide = in.readBoolean();
      double min = in.readFinite() + 0.0;
      Tally tally = Tally.read(in, target);
      Cell cell =
          wide
              ? new Cell(min, in.readFinite() + 0.0, tally, in.readDouble(), in.readDouble())
              : Cell.of(min, min, tally);
      in.check(previous < min && min <= cell.max(), "its cells are out of order");
      in.check(cell.weight() > 0, "a cell is empty");
      previous = cell.max();
      cells.add(cell);
    }
    return new Histogram(cells, 0);
  }

  public void write(ByteWriter out) {
    out.writeVarLong(cells.size());
    for (Cell cell : cells) {
      out.writeBoolean(!cell.isSingleValue());
      out.writeDouble(cell.min());
      cell.tally().write(out);
      if (!cell.isSingleValue()) {
        out.writeDouble(cell.max());
        out.writeDouble(cell.meanOffset());
        out.writeDouble(cell.squares());
      }
    }
  }

  public List<Cell> cells() {
    return cells;
  }

  public boolean isEmpty() {
    return cells.isEmpty();
  }

  public double error() {
    return error;
  }

  public double weight() {
    return isEmpty() ? 0 : cumulative[cumulative.length - 1];
  }

  public double min() {
    return cells.get(0).min();
  }

  public double max() {
    return cells.get(cells.size() - 1).max();
  }

  /** The weight of the heaviest cell that holds more than one value. */
  public double heaviestMixedCell() {
    return heaviestMixedCell;
  }

  public double weightBelow(int cell) {
    return cell == 0 ? 0 : cumulative[cell - 1];
  }

  /** Those of these finer cells that lie within a coarser one. */
  public Histogram within(Cell coarse) {
    int first = firstFrom(coarse.min(), 0);
    return new Histogram(cells.subList(first, firstFrom(Math.nextUp(coarse.max()), first)), error);
  }

  /** The first cell with which the cumulative weight reaches {@code rank}, or else the last. */
  public int cellAt(double rank) {
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] >= rank) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Whether the value at a rank, and where its ties end, can be read from the cells. */
  public boolean resolves(double rank) {
    int index = cellAt(rank);
    return rank == 0 || cells.get(index).isSingleValue() || rank >= cumulative[index];
  }

  /**
   * The least value whose cumulative weight reaches {@code rank}, estimated within a mixed cell.
   */
  public double valueAt(double rank) {
    int index = cellAt(rank);
    Cell cell = cells.get(index);
    if (rank <= 0) {
      return cell.min();
    }
    return resolves(rank)
        ? cell.max()
        : cell.interpolate(1 - (cumulative[index] - rank) / cell.weight());
  }

  /** How far from {@code rank} the true rank of {@link #valueAt} can lie. */
  public double errorAt(double rank) {
    return error + (resolves(rank) ? 0 : cells.get(cellAt(rank)).weight());
  }

  /** Whether a cell has values on both sides of an edge. */
  public boolean straddles(Edges edges) {
    int next = 0;
    for (int slot = 0; slot < edges.slots() - 1; slot++) {
      double edge = edges.get(slot);
      next = firstFrom(edge, next);
      if (next > 0 && cells.get(next - 1).max() >= edge) {
        return true;
      }
    }
    return false;
  }

  /**
   * The first cell from {@code start} on that has no value below {@code x}, or else their number.
   */
  public int firstFrom(double x, int start) {
    int low = start;
    int high = cells.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cells.get(middle).min() >= x) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Divides each cell that straddles an edge by estimate, and adds that to the error. */
  public Histogram cutAt(Edges edges) {
    if (!straddles(edges)) {
      return this;
    }
    List<Cell> parts = new ArrayList<>(cells.size());
    double heaviestDivided = 0;
    for (Cell cell : cells) {
      int first = edges.slotOf(cell.min());
      int last = edges.slotOf(cell.max());
      if (first == last) {
        parts.add(cell);
        continue;
      }
      heaviestDivided = Math.max(heaviestDivided, cell.weight());
      Tally before = Tally.ZERO;
      double from = cell.min();
      for (int slot = first; slot <= last; slot++) {
        double to = slot == last ? cell.max() : Math.nextDown(edges.get(slot));
        Tally upTo = slot == last ? cell.tally() : cell.estimateBelow(edges.get(slot));
        Tally part = upTo.minus(before);
        if (part.total() > 0) {
          parts.add(Cell.of(from, to, part));
        }
        before = upTo;
        from = Math.nextUp(to);
      }
    }
    return new Histogram(parts, error + heaviestDivided);
  }

  /** Replaces cells by the finer cells that lie within them. */
  public Histogram refinedBy(Histogram finer) {
    List<Cell> merged = new ArrayList<>(cells.size() + finer.cells.size());
    int next = 0;
    for (Cell cell : cells) {
      int first = next;
      while (next < finer.cells.size() && finer.cells.get(next).min() <= cell.max()) {
        next++;
      }
      if (next == first) {
        merged.add(cell);
      } else {
        merged.addAll(finer.cells.subList(first, next));
      }
    }
    return new Histogram(merged, error);
  }
}
