package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.sketch.Moments;
import io.cutpoint.internal.util.Decimals;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** The summary statistics and the percentile table of a numerical column's finite values. */
public final class ValueStatistics {
  public static final List<Statistic> PERCENTILES =
      List.copyOf(EnumSet.range(Statistic.P0, Statistic.P100));

  private static final double[] FRACTIONS =
      PERCENTILES.stream()
          .mapToDouble(each -> Integer.parseInt(each.name().substring(1)) / 100.0)
          .toArray();

  private ValueStatistics() {}

  /** The ranks that the percentile table reads. */
  public static double[] percentileRanks(double weight) {
    double[] ranks = new double[PERCENTILES.size()];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = rank(FRACTIONS[i], weight);
    }
    return ranks;
  }

  /** The top rank is unbounded, so that rounding in fractional weights cannot miss the maximum. */
  public static double rank(double fraction, double weight) {
    return fraction == 1 ? Double.POSITIVE_INFINITY : Decimals.shareOf(fraction, weight);
  }

  static void describe(
      Distribution values, Moments moments, boolean refine, Map<Statistic, Double> statistics) {
    Histogram sketched = values.sketched();
    boolean empty = sketched.isEmpty();
    statistics.put(Statistic.MIN, empty ? Double.NaN : sketched.min());
    statistics.put(Statistic.MAX, empty ? Double.NaN : sketched.max());
    statistics.put(Statistic.MEAN, moments.mean());
    statistics.put(Statistic.STDDEV, moments.standardDeviation());
    double[] ranks = percentileRanks(sketched.weight());
    Histogram cells = refine && !empty ? values.forPercentiles(ranks) : sketched;
    double error = 0;
    for (int i = 0; i < ranks.length; i++) {
      statistics.put(PERCENTILES.get(i), empty ? Double.NaN : cells.valueAt(ranks[i]));
      error = empty ? 0 : Math.max(error, cells.errorAt(ranks[i]));
    }
    if (error > 0) {
      statistics.put(Statistic.PERCENTILE_ERROR, error / sketched.weight());
    }
  }
}
