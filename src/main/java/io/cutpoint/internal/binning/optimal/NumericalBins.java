package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Finds the candidate splits of a numerical column and lets the solver choose among them. */
final class NumericalBins {
  private NumericalBins() {}

  static Grouper<Double> of(SolverSetup setup, Distribution values) {
    setup.warnIfGiven("on a numerical column", Option.CAT_CUTOFF);
    Options options = setup.options;
    Histogram sketched = values.sketched();
    if (options.has(Option.USER_SPLITS)) {
      double[] given = UserSplits.numbers(options, values.type());
      return among(given, setup.fixedUserSplits(given.length), options, values);
    } else if (sketched.isEmpty() || sketched.min() == sketched.max()) {
      return among(new double[0], new BitSet(), options, values);
    } else if (setup.preBinning.isUniform()) {
      Edges even =
          Edges.equalWidth(sketched.min(), sketched.max(), setup.preBinning.most(), values.type());
      return among(even.distinct(), new BitSet(), options, values);
    }
    Histogram histogram = values.cells();
    List<Cell> cells = histogram.cells();
    List<Tally> levels = values.tallies(histogram);
    // Finding the shortest decimal is slow, so it waits until asked for.
    IntToDoubleFunction splitBelow =
        level -> values.splitBetween(cells.get(level - 1).max(), cells.get(level).min());
    if (options.has(Option.SPLIT_DIGITS)) {
      int[] boundaries = setup.preBinning.boundaries(setup.weigh(levels));
      return among(
          Arrays.stream(boundaries).mapToDouble(splitBelow).toArray(),
          new BitSet(),
          options,
          values);
    }
    return grouper(levels, false, new BitSet(), splitBelow);
  }

  /** Rounds, sorts and counts the given splits. One that several round to is fixed if any was. */
  private static Grouper<Double> among(
      double[] given, BitSet fixedGiven, Options options, Distribution values) {
    double[] rounded =
        Arrays.stream(given)
            .map(split -> UserSplits.placed(split, options, values.type()))
            .toArray();
    double[] splits = Arrays.stream(rounded).sorted().distinct().toArray();
    BitSet fixed = new BitSet();
    fixedGiven.stream().forEach(i -> fixed.set(Arrays.binarySearch(splits, rounded[i])));
    return grouper(values.count(Edges.of(splits)).tallies(), true, fixed, at -> splits[at - 1]);
  }

  private static Grouper<Double> grouper(
      List<Tally> levels, boolean arePreBins, BitSet fixed, IntToDoubleFunction splitBelow) {
    return new Grouper<>(
        levels,
        true,
        (counted, setup) -> setup.group(counted, arePreBins, fixed, setup.trends()),
        groups -> groups.stream().skip(1).map(bin -> splitBelow.applyAsDouble(bin[0])).toList());
  }
}
