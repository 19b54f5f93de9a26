package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Finds the candidate splits of a numerical column and lets the solver choose among them. */
final class NumericalBins {
  private final SolverSetup setup;
  private final Options options;
  private final Distribution values;

  NumericalBins(SolverSetup setup, Distribution values) {
    this.setup = setup;
    this.values = values;
    options = setup.options;
  }

  Placement<Double> place() {
    setup.warnIfGiven("on a numerical column", Option.CAT_CUTOFF);
    if (options.has(Option.USER_SPLITS)) {
      double[] given = UserSplits.numbers(options, values.type());
      return among(given, setup.fixedUserSplits(given.length));
    }
    Histogram sketched = values.sketched();
    if (sketched.isEmpty() || sketched.min() == sketched.max()) {
      return among(new double[0], new BitSet());
    }
    if (setup.preBinning.isUniform()) {
      Edges edges = Edges.equalWidth(sketched.min(), sketched.max(), setup.preBinning.most());
      return among(edges.distinct(), new BitSet());
    }
    return betweenCells(values.cells().cells());
  }

  private Placement<Double> betweenCells(List<Cell> cells) {
    List<Tally> tallies = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      Tally tally = cells.get(i).tally();
      tally = i == 0 ? tally.plus(values.negativeInfinities()) : tally;
      tally = i == cells.size() - 1 ? tally.plus(values.positiveInfinities()) : tally;
      tallies.add(setup.classWeights.weigh(tally));
    }
    int[] boundaries = setup.preBinning.boundaries(tallies);
    // Finding the shortest decimal is slow, so it waits until a split has been chosen.
    IntToDoubleFunction split =
        i ->
            values.splitBetween(cells.get(boundaries[i] - 1).max(), cells.get(boundaries[i]).min());
    if (options.has(Option.SPLIT_DIGITS)) {
      double[] splits = new double[boundaries.length];
      Arrays.setAll(splits, split);
      return among(splits, new BitSet());
    }
    return solve(PreBinning.pool(tallies, boundaries), new BitSet(), split);
  }

  /** Rounds, sorts and counts the given splits. One that several round to is fixed if any was. */
  private Placement<Double> among(double[] given, BitSet fixedGiven) {
    double[] rounded = Arrays.stream(given).map(this::round).toArray();
    double[] splits = Arrays.stream(rounded).sorted().distinct().toArray();
    BitSet fixed = new BitSet();
    fixedGiven.stream().forEach(i -> fixed.set(Arrays.binarySearch(splits, rounded[i])));
    List<Tally> counted = values.count(Edges.of(splits)).tallies();
    return solve(counted.stream().map(setup.classWeights::weigh).toList(), fixed, i -> splits[i]);
  }

  private double round(double split) {
    if (!options.has(Option.SPLIT_DIGITS)) {
      return split;
    }
    int digits = options.whole(Option.SPLIT_DIGITS);
    return Decimals.of(split).setScale(digits, RoundingMode.HALF_EVEN).doubleValue() + 0.0;
  }

  private Placement<Double> solve(List<Tally> preBins, BitSet fixed, IntToDoubleFunction split) {
    Placement<Integer> chosen = setup.solve(preBins, fixed, setup.trend());
    List<Double> splits = new ArrayList<>();
    for (int index : chosen.cuts()) {
      splits.add(split.applyAsDouble(index));
    }
    return new Placement<>(splits, chosen.status(), chosen.trend(), chosen.warnings());
  }
}
