package io.cutpoint.internal.targets;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.solver.Problem;
import io.cutpoint.internal.solver.Runs;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Decimals;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a continuous target's pre-bins. A run's level is its mean less that of all of them.
 */
public final class MeanRuns extends Runs {
  /** Levels are rounded once, so this share of them absorbs what differences of them lose. */
  private static final double NOISE = 1e-13;

  private final Tally all;
  private final double[] levels;
  private final double[] gains;

  /** The square of each mean's standard error; NaN unless p-values are asked for. */
  private final double[] errors;

  private final double mostPValue;

  /**
   * The runs of these pre-bins.
   *
   * @param tableWeight of the whole table, which may have rows outside the pre-bins
   * @param gain is given the pre-bins' total
   * @param mostPValue that neighbours may have; 1 for any
   */
  public MeanRuns(List<Tally> tallies, double tableWeight, Gain gain, double mostPValue) {
    super(
        tallies.size(),
        Tally.sum(tallies).labelled(),
        tallies.stream().allMatch(tally -> Decimals.isWhole(tally.labelled())),
        tableWeight);
    this.all = Tally.sum(tallies);
    this.mostPValue = mostPValue;
    levels = new double[count()];
    gains = new double[count()];
    errors = new double[count()];
    for (int start = 0; start < preBins; start++) {
      sizeBefore[start + 1] = sizeBefore[start] + units(tallies.get(start).labelled());
      Cancellation.check();
      Tally rows = Tally.ZERO;
      for (int end = start + 1; end <= preBins; end++) {
        int at = place(id(start, end));
        rows = rows.plus(tallies.get(end - 1));
        levels[at] = rows.sums().meanAbove(all.sums());
        gains[at] = gain.of(rows, all);
        errors[at] = mostPValue < 1 ? rows.sums().variance() / rows.labelled() : Double.NaN;
      }
    }
  }

  /** The share of the variance that a bin explains. */
  public static Gain variance(List<Tally> preBins) {
    Tally all = Tally.sum(preBins);
    double variance = all.sums().variance();
    return (bin, total) -> {
      double gap = bin.sums().meanAbove(total.sums());
      return variance > 0 ? bin.labelled() / total.labelled() * (gap * gap / variance) : 0;
    };
  }

  /** How far a bin's mean is from that of all, whatever its size, over the furthest pre-bin's. */
  public static Gain absolute(List<Tally> preBins) {
    Sums all = Tally.sum(preBins).sums();
    double furthest =
        preBins.stream()
            .mapToDouble(preBin -> Math.abs(preBin.sums().meanAbove(all)))
            .max()
            .orElse(0);
    return (bin, total) -> furthest > 0 ? Math.abs(bin.sums().meanAbove(all)) / furthest : 0;
  }

  @Override
  protected double gain(int run) {
    return gains[place(run)];
  }

  @Override
  protected double level(int run) {
    return levels[place(run)];
  }

  @Override
  protected IntPredicate within(Problem problem) {
    return run -> true;
  }

  @Override
  protected double leastStep(Problem problem) {
    return problem.limitOr(Option.MIN_MEAN_DIFF, 0);
  }

  @Override
  protected String need() {
    return "every bin needs rows";
  }

  @Override
  protected @Nullable String defect() {
    return null;
  }

  /** As for a normal target. */
  @Override
  protected double mostDisorder() {
    return (double) size(whole()) * size(whole()) * all.sums().deviation() / Math.sqrt(Math.PI);
  }

  @Override
  protected int compare(int first, int second) {
    return (int) Math.signum(level(first) - level(second));
  }

  @Override
  protected boolean differBy(int first, int second, double least) {
    return Math.abs(level(first) - level(second))
        >= least - NOISE * (Math.abs(level(first)) + Math.abs(level(second)));
  }

  @Override
  protected int bend(int left, int middle, int right) {
    double bend = 2 * level(middle) - level(left) - level(right);
    return Math.abs(bend) <= NOISE * (Math.abs(level(left)) + Math.abs(level(right)))
        ? 0
        : (int) Math.signum(bend);
  }

  /** Welch's test, which never passes where the normal one fails. */
  @Override
  protected boolean chiSquareReaches(int first, int second, double least) {
    double gap = level(first) - level(second);
    return gap * gap >= inWeight(1) * least * (errors[place(first)] + errors[place(second)])
        && pValue(
                gap,
                errors[place(first)],
                inWeight(size(first)),
                errors[place(second)],
                inWeight(size(second)))
            <= mostPValue;
  }

  /** Of Welch's two-sided test that two sets of rows have one mean. */
  public static double pValue(Tally one, Tally other) {
    return pValue(
        one.sums().meanAbove(other.sums()),
        one.sums().variance() / one.labelled(),
        one.labelled(),
        other.sums().variance() / other.labelled(),
        other.labelled());
  }

  private static double pValue(
      double gap, double error, double rows, double otherError, double otherRows) {
    double both = error + otherError;
    if (!(rows > 1 && otherRows > 1) || gap == 0 || both == 0) {
      return rows > 1 && otherRows > 1 && gap != 0 ? 0 : 1;
    }
    double share = error / both;
    double freedom = 1 / (share * share / (rows - 1) + (1 - share) * (1 - share) / (otherRows - 1));
    return RegularizedBeta.value(freedom / (freedom + gap * gap / both), freedom / 2, 0.5);
  }
}
