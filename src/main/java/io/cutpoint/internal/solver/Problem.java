package io.cutpoint.internal.solver;

import io.cutpoint.internal.options.Option;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Pre-bins and what is asked of their binning. Unconstrained until the setters say otherwise. */
public final class Problem {
  final Runs runs;
  final Map<Option, Double> limits = new EnumMap<>(Option.class);
  final Set<Option> defaulted = EnumSet.noneOf(Option.class);
  final BitSet fixedEnds = new BitSet();

  Trend trend = Trend.NONE;
  boolean testAllPairs;
  double gamma;
  double turnCost = Double.NaN;
  boolean useCpSat;
  double timeLimitSeconds = Double.POSITIVE_INFINITY;

  public Problem(Runs runs) {
    this.runs = runs;
  }

  public Problem trend(Trend trend) {
    this.trend = trend;
    return this;
  }

  /** An inclusive bound. A size above 1 is a weight, and otherwise a share of the table. */
  public Problem limit(Option limit, double value) {
    limits.put(limit, value);
    return this;
  }

  /** A limit that the user did not set, which a conflict must say. */
  public Problem limitByDefault(Option limit, double value) {
    defaulted.add(limit);
    return limit(limit, value);
  }

  /** Whether {@link Option#MAX_PVALUE} binds every pair of bins or only neighbours. */
  public Problem testAllPairs(boolean all) {
    testAllPairs = all;
    return this;
  }

  /** The price of the gap between the largest and the smallest bin's share of the pre-bins. */
  public Problem gamma(double gamma) {
    this.gamma = gamma;
    return this;
  }

  /** Under an automatic trend, takes a peak or valley only if it gains this much more. */
  public Problem turnCost(double cost) {
    turnCost = cost;
    return this;
  }

  /** Requires a bin to end with this pre-bin, counted from 0. */
  public Problem fixSplitAfter(int preBin) {
    fixedEnds.set(preBin + 1);
    return this;
  }

  public Problem useCpSat(boolean use) {
    useCpSat = use;
    return this;
  }

  public Problem timeLimit(double seconds) {
    timeLimitSeconds = seconds;
    return this;
  }

  public double limitOr(Option limit, double absent) {
    Double value = limits.get(limit);
    return value == null ? absent : value;
  }

  Problem copy() {
    Problem copy =
        new Problem(runs)
            .trend(trend)
            .testAllPairs(testAllPairs)
            .gamma(gamma)
            .turnCost(turnCost)
            .useCpSat(useCpSat)
            .timeLimit(timeLimitSeconds);
    copy.limits.putAll(limits);
    copy.defaulted.addAll(defaulted);
    copy.fixedEnds.or(fixedEnds);
    return copy;
  }

  @Override
  public String toString() {
    return "%d pre-bins, %s, %s, all pairs %s, gamma %s, fixed %s"
        .formatted(runs.preBins, trend, limits, testAllPairs, gamma, fixedEnds);
  }
}
