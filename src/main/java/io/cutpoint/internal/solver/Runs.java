package io.cutpoint.internal.solver;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.util.Errors;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Every run of adjacent pre-bins, that is every possible bin, with its size and its level. A run
 * covers the pre-bins from {@code start} up to but excluding {@code end}. One number names it, its
 * {@link #id}. Each kind of target says in a subclass what a level is and what a run gains.
 *
 * <p>Weights are held as whole numbers: as they are where possible, otherwise in the power-of-two
 * unit that makes their total about 2^60. Sums and comparisons of those are exact.
 */
public abstract class Runs {
  /** Levels further apart than this compare rightly as doubles. */
  protected static final double CLEAR_GAP = 1e-14;

  /** Moving this share of a class gains at least half its square in IV, which is never a tie. */
  protected static final double NOTABLE_SHARE = 1e-5;

  static final int BOUNDARY_BITS = 11;

  private static final int MOST_PRE_BINS = 1_500;
  private static final int TOTAL_BITS = 60;

  /** Lets 7 rows meet a share of 0.07 of 100, and ten weights of 0.1 meet a weight of 1. */
  private static final double SIZE_SLACK = 1e-13;

  protected final int preBins;

  /** By boundary, the size of all pre-bins before it, for the subclass to fill. */
  protected final long[] sizeBefore;

  final double tableWeight;
  private final int scale;

  /** Inclusive bounds in whole units. */
  protected record Range(long least, long most) {
    public boolean holds(long units) {
      return least <= units && units <= most;
    }
  }

  /**
   * Makes room for the runs.
   *
   * @param weight of all pre-bins
   * @param whole whether every weight is a whole number
   * @param tableWeight what a size that is a share refers to
   */
  protected Runs(int preBins, double weight, boolean whole, double tableWeight) {
    if (preBins > MOST_PRE_BINS) {
      throw Errors.limit(
          preBins
              + " pre-bins are more than the "
              + MOST_PRE_BINS
              + " that can be optimised; lower max_n_prebins or give fewer user_splits");
    }
    this.preBins = preBins;
    this.tableWeight = tableWeight;
    int exponent = Math.getExponent(weight);
    scale = whole && exponent <= TOTAL_BITS ? 0 : TOTAL_BITS - exponent;
    sizeBefore = new long[preBins + 1];
  }

  protected final long size(int run) {
    return sizeBefore[endOf(run)] - sizeBefore[startOf(run)];
  }

  protected abstract double level(int run);

  /** What a run adds to the objective; NaN if it cannot be a bin. */
  protected abstract double gain(int run);

  /** Into how many kinds the runs fall, if that is far fewer than the runs; otherwise 0. */
  protected int kinds() {
    return 0;
  }

  /** Runs of one kind have the same size and gain, and meet the same limits. */
  protected int kind(int run) {
    return run;
  }

  /** Whether the gain is an information value, as {@link UselessRuns} needs. */
  protected boolean gainsInformationValue() {
    return false;
  }

  /** Whether the pre-bins on both sides hold one and the same class, and a notable share of it. */
  protected boolean isInPureStretch(int boundary) {
    return false;
  }

  /** Unequal levels differ by at least this. Unless it is 0, equal ones are the same double. */
  protected double leastGap() {
    return 0;
  }

  /** Tells whether a run meets the limits that only this kind of target has. */
  protected abstract IntPredicate within(Problem problem);

  /** The least difference in level that is asked of neighbours. */
  protected abstract double leastStep(Problem problem);

  /** What every bin must hold, for messages. */
  protected abstract String need();

  /** What all the pre-bins together lack of that, or null. */
  protected abstract @Nullable String defect();

  /** The most that the pairs of rows can differ in level, summed: what a Gini of 1 stands for. */
  protected abstract double mostDisorder();

  /** The sign of the first run's level minus the second's. */
  protected abstract int compare(int first, int second);

  /** Whether two levels differ by at least {@code least}, read as the decimal that was typed. */
  protected abstract boolean differBy(int first, int second, double least);

  /** The sign of twice the middle level minus the outer two: positive where they are concave. */
  protected abstract int bend(int left, int middle, int right);

  /** Whether the test that two levels differ reaches this chi-square, given in units. */
  protected abstract boolean chiSquareReaches(int first, int second, double least);

  protected final long units(double weight) {
    return weight > 0 ? Math.max(1, Math.round(inUnits(weight))) : 0;
  }

  final double inUnits(double weight) {
    return scale == 0 ? weight : Math.scalb(weight, scale);
  }

  protected final double inWeight(long units) {
    return scale == 0 ? (double) units : Math.scalb((double) units, -scale);
  }

  protected final Range range(Problem problem, Option least, Option most) {
    return range(problem.limitOr(least, 0), problem.limitOr(most, Double.POSITIVE_INFINITY));
  }

  final Range range(double leastWeight, double mostWeight) {
    double low = inUnits(leastWeight);
    double high = inUnits(mostWeight);
    return new Range((long) Math.ceil(low - slack(low)), (long) Math.floor(high + slack(high)));
  }

  private double slack(double units) {
    return Math.min(units * SIZE_SLACK, inUnits(0.25) + Math.ulp(units));
  }

  protected static int id(int start, int end) {
    return start << BOUNDARY_BITS | end;
  }

  protected static int startOf(int run) {
    return run >> BOUNDARY_BITS;
  }

  protected static int endOf(int run) {
    return run & ((1 << BOUNDARY_BITS) - 1);
  }

  protected final int count() {
    return preBins * (preBins + 1) / 2;
  }

  /** Where a run stands in a table of all {@link #count} of them. */
  protected static int place(int run) {
    return endOf(run) * (endOf(run) - 1) / 2 + startOf(run);
  }

  protected final int whole() {
    return id(0, preBins);
  }
}
