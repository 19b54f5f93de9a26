package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Chooses the candidate splits, by {@code prebinning_method}. */
final class PreBinning {

  private static final int DEFAULT_QUANTILES = 100;

  private final Options options;
  private final String method;
  private final double totalWeight;

  PreBinning(Options options, double totalWeight) {
    this.options = options;
    this.totalWeight = totalWeight;
    // Quantiles would not keep to a size that was asked of the pre-bins.
    boolean sized = options.has(Option.MIN_PREBIN_SIZE) && !options.has(Option.PREBINNING_METHOD);
    method = sized ? "cart" : options.text(Option.PREBINNING_METHOD);
  }

  boolean isUniform() {
    return method.equals("uniform");
  }

  int most() {
    return options.whole(Option.MAX_N_PREBINS);
  }

  /** Ascending boundaries among the levels; boundary {@code b} lies below level {@code b}. */
  int[] boundaries(List<Tally> tallies) {
    Levels levels = new Levels(tallies);
    BitSet boundaries = new BitSet();
    switch (method) {
      case "quantile" -> levels.markInterpolatedQuantiles(most(), boundaries);
      case "uniform" -> levels.markEqualWidths(most(), boundaries);
      case "cart" -> boundaries.or(tree(levels));
      case "mdlp" -> boundaries.or(Mdlp.boundaries(levels, leastWeight()));
      default -> markTreeAndQuantiles(levels, boundaries);
    }
    return boundaries.stream().toArray();
  }

  private BitSet tree(Levels levels) {
    return Tree.boundaries(levels, most(), leastWeight());
  }

  private double leastWeight() {
    double least = options.number(Option.MIN_PREBIN_SIZE);
    return Limits.weightOf(least, totalWeight);
  }

  private void markTreeAndQuantiles(Levels levels, BitSet boundaries) {
    boolean capped = options.has(Option.MAX_N_PREBINS);
    if (levels.size() <= (capped ? most() : DEFAULT_QUANTILES)) {
      boundaries.set(1, levels.size());
      return;
    }
    boundaries.or(tree(levels));
    if (capped) {
      levels.markNearQuantiles(most() - boundaries.cardinality(), boundaries);
    } else {
      levels.markNearQuantiles(DEFAULT_QUANTILES, boundaries);
      levels.markAroundQuantiles(most(), boundaries);
    }
  }

  /** The tallies of the pre-bins that the boundaries make. */
  static List<Tally> pool(List<Tally> tallies, int[] boundaries) {
    List<Tally> pooled = new ArrayList<>();
    int from = 0;
    for (int boundary : boundaries) {
      pooled.add(Tally.sum(tallies.subList(from, boundary)));
      from = boundary;
    }
    pooled.add(Tally.sum(tallies.subList(from, tallies.size())));
    return pooled;
  }
}
