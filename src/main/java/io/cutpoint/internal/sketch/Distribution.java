package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TallySum;
import io.cutpoint.internal.util.Decimals;
import java.util.ArrayList;
import java.util.List;

/**
 * What the finalizers may ask about the ordinary values of a numerical column. This class answers
 * from one sketch, by estimate where it must; a fit that can scan again overrides the methods that
 * return cells and answers exactly. Each method of binning is so written once.
 */
public class Distribution {
  /** A cell of several values with more than this share of the rows can hide a good split. */
  public static final double HEAVY_SHARE = 0.01;

  private final ColumnSketch sketch;
  private final Histogram sketched;

  public Distribution(ColumnSketch sketch) {
    this.sketch = sketch;
    this.sketched = sketch.histogram();
  }

  /** Cells of the finite values, among which splits can be placed. */
  public Histogram cells() {
    return sketched;
  }

  /** Cells that resolve the given ranks among the finite values, as far as that is possible. */
  public Histogram resolving(double[] ranks) {
    return sketched;
  }

  /** Likewise, for figures that no split depends on. */
  public Histogram forPercentiles(double[] ranks) {
    return sketched;
  }

  /** Cells of which none straddles an edge. */
  public Histogram cutAt(Edges edges) {
    return sketched.cutAt(edges);
  }

  /** Cells within HPBIN's buckets. Their error is 0 only if their sums are true too. */
  public Histogram bucketCells() {
    Histogram cut = sketched.cutAt(buckets());
    double withoutSums = sketch.bucketEdges() == null ? sketched.heaviestMixedCell() : 0;
    return new Histogram(cut.cells(), Math.max(cut.error(), withoutSums));
  }

  /** Whether the answers are limited to what the sketch holds. */
  public boolean isFromOnePass() {
    return true;
  }

  /** The sketch's own cells. Their extremes and their total weight are exact. */
  public final Histogram sketched() {
    return sketched;
  }

  public final ValueType type() {
    ValueType type = sketch.type();
    return type == null ? ValueType.NUMBER : type;
  }

  public final Tally negativeInfinities() {
    return sketch.negativeInfinities();
  }

  public final Tally positiveInfinities() {
    return sketch.positiveInfinities();
  }

  /** The edges of HPBIN's grid, for a column that has finite values. */
  public final Edges buckets() {
    Edges given = sketch.bucketEdges();
    if (given == null) {
      return Edges.equalWidth(sketched.min(), sketched.max(), Edges.HPBIN_BUCKETS, type());
    }
    // The stored buckets lie between binary edges; decimal ones serve unless they cut a bucket.
    Edges decimal = given.inDecimals(type());
    return sketched.straddles(decimal) ? given : decimal;
  }

  /** The rows in each cell, with infinities in the outer two. */
  public final List<Tally> tallies(Histogram cells) {
    List<Tally> tallies = new ArrayList<>(cells.cells().size());
    for (Cell cell : cells.cells()) {
      tallies.add(cell.tally());
    }
    if (tallies.isEmpty()) {
      tallies.add(Tally.ZERO);
    }
    int last = tallies.size() - 1;
    tallies.set(0, tallies.get(0).plus(negativeInfinities()));
    tallies.set(last, tallies.get(last).plus(positiveInfinities()));
    return tallies;
  }

  /** The rows in each slot, with infinities in the outer two. */
  public final Counts count(Edges edges) {
    return count(cutAt(edges), edges);
  }

  /** Likewise, from cells that straddle no edge. */
  public final Counts count(Histogram cut, Edges edges) {
    Tally[] slots = new Tally[edges.slots()];
    List<Cell> cells = cut.cells();
    for (int slot = 0, next = 0; slot < slots.length; slot++) {
      int end = slot == slots.length - 1 ? cells.size() : cut.firstFrom(edges.get(slot), next);
      TallySum sum = new TallySum();
      for (; next < end; next++) {
        sum.add(cells.get(next).tally());
      }
      slots[slot] = sum.tally();
    }
    slots[0] = slots[0].plus(negativeInfinities());
    slots[slots.length - 1] = slots[slots.length - 1].plus(positiveInfinities());
    return new Counts(List.of(slots), Math.min(2, edges.slots() - 1) * cut.error());
  }

  /** The shortest decimal that parts two neighbouring values, or the later of two dates. */
  public final double splitBetween(double below, double above) {
    if (type() == ValueType.DATE) {
      return above;
    }
    // The real 0.7 is the double 0.699999988, yet a split of 0.7 must not claim to lie above it.
    double written = type().written(below);
    return Decimals.shortestBetween(written > below && written < above ? written : below, above);
  }

  /**
   * Tallies by slot.
   *
   * @param error a bound on the error of any one count; 0 if they are true counts
   */
  public record Counts(List<Tally> tallies, double error) {}
}
