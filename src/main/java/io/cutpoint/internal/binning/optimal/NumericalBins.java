package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Finds the candidate splits of a numerical column and lets the solver choose among them. */
final class NumericalBins implements Grouper<Double> {
  private final Options options;
  private final Distribution values;
  private final BitSet fixed = new BitSet();
  private List<Tally> levels = List.of();

  /**
   * The split below a level. ColumnVerdict the shortest decimal is slow, so it waits until asked
   * for.
   */
  private IntToDoubleFunction splitBelow = level -> Double.NaN;

  /** Whether each gap between levels is a candidate, or pre-binning must still choose. */
  private boolean arePreBins;

  NumericalBins(SolverSetup setup, Distribution values) {
    this.values = values;
    options = setup.options;
    setup.warnIfGiven("on a numerical column", Option.CAT_CUTOFF);
    Histogram sketched = values.sketched();
    if (options.has(Option.USER_SPLITS)) {
      double[] given = UserSplits.numbers(options, values.type());
      among(given, setup.fixedUserSplits(given.length));
    } else if (sketched.isEmpty() || sketched.min() == sketched.max()) {
      among(new double[0], new BitSet());
    } else if (setup.preBinning.isUniform()) {
      among(
          Edges.equalWidth(sketched.min(), sketched.max(), setup.preBinning.most(), values.type())
              .distinct(),
          new BitSet());
    } else {
      Histogram cells = values.cells();
      levels = values.tallies(cells);
      splitBelow =
          level ->
              values.splitBetween(
                  cells.cells().get(level - 1).max(), cells.cells().get(level).min());
      if (options.has(Option.SPLIT_DIGITS)) {
        among(
            Arrays.stream(setup.preBinning.boundaries(setup.weigh(levels)))
                .mapToDouble(splitBelow)
                .toArray(),
            new BitSet());
      }
    }
  }

  /** Rounds, sorts and counts the given splits. One that several round to is fixed if any was. */
  private void among(double[] given, BitSet fixedGiven) {
    double[] rounded =
        Arrays.stream(given)
            .map(split -> UserSplits.placed(split, options, values.type()))
            .toArray();
    double[] splits = Arrays.stream(rounded).sorted().distinct().toArray();
    fixedGiven.stream().forEach(i -> fixed.set(Arrays.binarySearch(splits, rounded[i])));
    levels = values.count(Edges.of(splits)).tallies();
    splitBelow = level -> splits[level - 1];
    arePreBins = true;
  }

  @Override
  public List<Tally> levels() {
    return levels;
  }

  @Override
  public boolean isOrdered() {
    return true;
  }

  @Override
  public Placement<int[]> group(List<Tally> counted, SolverSetup setup) {
    return setup.group(counted, arePreBins, fixed, setup.trends());
  }

  @Override
  public List<Double> cuts(List<int[]> groups) {
    return groups.stream().skip(1).map(group -> splitBelow.applyAsDouble(group[0])).toList();
  }
}
