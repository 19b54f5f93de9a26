package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Details;
import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One cell for each distinct {@code key >> shift}, where the key is a double's order-preserving
 * 64-bit form. After {@link #coarsen} the shift is 0, so that the grid is the exact data, if the
 * distinct values are few enough; otherwise it is the least that keeps the cells within the budget.
 * Either way the grid depends only on the set of rows. Not thread-safe.
 */
final class Grid {
  private static final int FIRST_CAPACITY = 4;

  /** A sparse table makes collisions, and so mispredicted branches, rare. */
  private static final int SLOTS_PER_CELL = 4;

  private static final int[] NO_SLOTS = {};

  static final long SPREAD = 0x9E3779B97F4A7C15L;

  final int exactBudget;
  final int budget;
  final TargetType target;
  private Details details;
  private int shift;
  private int size;

  /** Whether the cells are numbered in the order of their keys, as those of a stored grid are. */
  private boolean ascending = true;

  /**
   * Open addressing: a cell's number plus one, or 0 where free. Made on demand, since a grid that
   * was read is often never changed.
   */
  private int[] slots = NO_SLOTS;

  private int slotShift;

  /** The least and the greatest key of each cell. */
  private long[] bounds = new long[2 * FIRST_CAPACITY];

  private double[] counters = new double[Tally.WIDTH * FIRST_CAPACITY];

  /**
   * @param exactBudget the most distinct values that are kept exactly; at least {@code budget}
   */
  Grid(int exactBudget, int budget, TargetType target) {
    this.target = target;
    this.details = Details.of(target);
    this.exactBudget = exactBudget;
    this.budget = budget;
  }

  /** Drops all cells, and makes room for so many new ones. */
  void startOver(int newShift, int cells) {
    bounds = new long[0];
    counters = new double[0];
    resize(cells);
    shift = newShift;
    size = 0;
    ascending = true;
    details = Details.of(target);
  }

  /** Fills the room that {@link #startOver} made, in the order of the keys. */
  void append(long min, long max, Tally tally) {
    bounds[2 * size] = min;
    bounds[2 * size + 1] = max;
    details.add(counters, size++, tally);
  }

  long leastKey(int cell) {
    return bounds[2 * cell];
  }

  long greatestKey(int cell) {
    return bounds[2 * cell + 1];
  }

  Tally tally(int cell) {
    return details.tally(counters, cell);
  }

  int shift() {
    return shift;
  }

  int size() {
    return size;
  }

  boolean isExact() {
    return shift == 0;
  }

  boolean isOverBudget() {
    return size > (isExact() ? exactBudget : budget);
  }

  void add(double[] x, byte[] outcomes, double @Nullable [] w, int rows, @Nullable Labels y) {
    // Short loops let the processor overlap their cache misses, and compile quickly.
    int[] cells = new int[rows];
    index();
    guessCells(x, cells);
    for (int row = findMiss(x, cells, 0); row < rows; row = findMiss(x, cells, row + 1)) {
      long key = keyOf(x[row]);
      cells[row] = cover(key, key);
    }
    count(cells, outcomes, w);
    if (y != null) {
      describe(cells, y, w);
    }
  }

  private void describe(int[] cells, Labels y, double @Nullable [] w) {
    for (int row = 0; row < cells.length; row++) {
      details.add(cells[row], y, row, w == null ? 1 : w[row]);
    }
  }

  /** The cell in each row's first slot, or -1. */
  private void guessCells(double[] x, int[] cells) {
    int[] table = slots;
    int prefixShift = shift;
    int hashShift = slotShift;
    for (int row = 0; row < cells.length; row++) {
      cells[row] = table[(int) (((keyOf(x[row]) >> prefixShift) * SPREAD) >>> hashShift)] - 1;
    }
  }

  /** The next row that lies outside its guessed cell. */
  private int findMiss(double[] x, int[] cells, int from) {
    long[] ranges = bounds;
    for (int row = from; row < cells.length; row++) {
      long key = keyOf(x[row]);
      int cell = cells[row];
      if (cell < 0 || key < ranges[2 * cell] || key > ranges[2 * cell + 1]) {
        return row;
      }
    }
    return cells.length;
  }

  private void count(int[] cells, byte[] outcomes, double @Nullable [] w) {
    double[] counts = counters;
    for (int row = 0; row < cells.length; row++) {
      counts[Tally.WIDTH * cells[row] + outcomes[row]] += w == null ? 1 : w[row];
    }
  }

  static long keyOf(double x) {
    return flip(Double.doubleToRawLongBits(x));
  }

  void add(double x, int outcome, double weight, @Nullable Labels y, int row) {
    long key = keyOf(x);
    int cell = cover(key, key);
    counters[Tally.WIDTH * cell + outcome] += weight;
    details.add(cell, y, row, weight);
  }

  /** Takes in the greatest values of spans, with which the values are too many to keep exactly. */
  void reach(List<Span> spans) {
    if (isExact()) {
      rebuild(1, size);
    }
    spans.forEach(span -> cover(keyOf(span.max()), keyOf(span.max())));
    coarsen();
  }

  /** A grid of the cells that reach into these bounds. */
  Grid within(double low, double high) {
    Grid kept = new Grid(exactBudget, budget, target);
    kept.shift = shift;
    for (Cell cell : cells()) {
      if (cell.max() >= low && cell.min() <= high) {
        int index = kept.cover(keyOf(cell.min()), keyOf(cell.max()));
        kept.details.add(kept.counters, index, cell.tally());
      }
    }
    return kept;
  }

  void merge(Grid other) {
    if (other.shift > shift) {
      rebuild(other.shift, size);
    }
    addCells(other.bounds, other.counters, other.details, other.size);
  }

  /** Raises the shift as little as brings the cells within the budget. */
  void coarsen() {
    if (isOverBudget()) {
      coarsenUntil(this::fitsBudgetAt);
    }
  }

  /** Likewise, or as little as rows that are to come may need. */
  void coarsenFor(HeldRows coming) {
    coarsenUntil(trial -> coming.mayFit(trial, budget));
  }

  private void coarsenUntil(IntPredicate isEnough) {
    // Bisection, as a sort would take a worker's fresh JVM several times as long.
    int tooFine = shift;
    int enough = Long.SIZE - 1;
    // Past the first coarsening, one more bit is nearly always enough.
    int trial = shift <= 1 ? enough / 2 : shift + 1;
    for (; enough - tooFine > 1; trial = (tooFine + enough) / 2) {
      if (isEnough.test(trial)) {
        enough = trial;
      } else {
        tooFine = trial;
      }
    }
    rebuild(enough, budget);
  }

  private boolean fitsBudgetAt(int trialShift) {
    int[] seen = new int[4 * Integer.highestOneBit(budget)];
    int mask = seen.length - 1;
    int hashShift = Long.numberOfLeadingZeros(mask);
    int prefixes = 0;
    for (int cell = 0; cell < size && prefixes <= budget; cell++) {
      long prefix = bounds[2 * cell] >> trialShift;
      int slot = (int) ((prefix * SPREAD) >>> hashShift);
      while (seen[slot] != 0 && bounds[2 * (seen[slot] - 1)] >> trialShift != prefix) {
        slot = (slot + 1) & mask;
      }
      if (seen[slot] == 0) {
        seen[slot] = cell + 1;
        prefixes++;
      }
    }
    return prefixes <= budget;
  }

  /** The moments of an exact grid. */
  Moments moments() {
    Moments moments = new Moments();
    double[] singles = new double[Math.min(size, NumberSink.CHUNK)];
    int waiting = 0;
    for (int cell = 0; cell < size; cell++) {
      double value = valueOf(bounds[2 * cell]);
      double weight = Tally.at(counters, cell).total();
      if (weight == 1) {
        singles[waiting++] = value;
      } else {
        moments.add(value, weight);
      }
      if (waiting == singles.length) {
        moments.add(singles, null, waiting);
        waiting = 0;
      }
    }
    moments.add(singles, null, waiting);
    return moments;
  }

  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>(size);
    for (int cell : inOrder()) {
      cells.add(Cell.of(valueOf(leastKey(cell)), valueOf(greatestKey(cell)), tally(cell)));
    }
    return cells;
  }

  /** Finds or makes the cell of these keys, which share a prefix, and widens it to hold them. */
  private int cover(long min, long max) {
    index();
    long prefix = min >> shift;
    int mask = slots.length - 1;
    int slot = (int) ((prefix * SPREAD) >>> slotShift);
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int cell = slots[slot] - 1;
      if (bounds[2 * cell] >> shift == prefix) {
        bounds[2 * cell] = Math.min(bounds[2 * cell], min);
        bounds[2 * cell + 1] = Math.max(bounds[2 * cell + 1], max);
        return cell;
      }
    }
    return open(slot, min, max);
  }

  private int open(int slot, long min, long max) {
    if (2 * size == bounds.length) {
      resize(size + 1);
      return cover(min, max);
    }
    ascending &= size == 0 || bounds[2 * size - 1] < min;
    bounds[2 * size] = min;
    bounds[2 * size + 1] = max;
    slots[slot] = ++size;
    return size - 1;
  }

  /** Makes room for so many cells, which keep their numbers. */
  private void resize(int cells) {
    int capacity = Integer.highestOneBit(2 * Math.max(FIRST_CAPACITY, cells) - 1);
    bounds = Arrays.copyOf(bounds, 2 * capacity);
    counters = Arrays.copyOf(counters, Tally.WIDTH * capacity);
    slots = NO_SLOTS;
  }

  private void index() {
    if (slots.length == 0) {
      fillSlots();
    }
  }

  private void fillSlots() {
    int[] table = new int[SLOTS_PER_CELL * bounds.length / 2];
    slotShift = Long.numberOfLeadingZeros(table.length - 1L);
    for (int cell = 0; cell < size; cell++) {
      int slot = (int) (((bounds[2 * cell] >> shift) * SPREAD) >>> slotShift);
      while (table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = cell + 1;
    }
    slots = table;
  }

  private void rebuild(int newShift, int cells) {
    long[] oldBounds = bounds;
    double[] oldCounters = counters;
    Details oldDetails = details;
    int oldSize = size;
    startOver(newShift, cells);
    addCells(oldBounds, oldCounters, oldDetails, oldSize);
  }

  private void addCells(
      long[] theirBounds, double[] theirCounters, Details theirDetails, int cells) {
    for (int theirs = 0; theirs < cells; theirs++) {
      int ours = cover(theirBounds[2 * theirs], theirBounds[2 * theirs + 1]);
      details.add(ours, theirDetails, theirs);
      for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
        counters[Tally.WIDTH * ours + outcome] += theirCounters[Tally.WIDTH * theirs + outcome];
      }
    }
  }

  /** The cells' numbers, by ascending key. */
  int[] inOrder() {
    if (ascending) {
      return IntStream.range(0, size).toArray();
    }
    long[] prefixes = new long[size];
    for (int cell = 0; cell < size; cell++) {
      prefixes[cell] = bounds[2 * cell] >> shift;
    }
    return RadixSort.order(prefixes);
  }

  /** Turns a double's bits into its key, and back. */
  private static long flip(long bits) {
    return bits ^ (bits >> 63 & Long.MAX_VALUE);
  }

  static double valueOf(long key) {
    return Double.longBitsToDouble(flip(key));
  }
}
