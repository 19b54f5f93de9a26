package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.optimal.OptimalBinning;
import io.cutpoint.internal.binning.optimal.Robustness;
import io.cutpoint.internal.binning.robust.CrossValidation;
import io.cutpoint.internal.binning.robust.LevelCounts;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The part of a fit with a target that asks whether its bins will hold on other rows. */
final class OverfitChecks {
  private final Options options;
  private final RowTotals totals;
  private final ClassWeights toRows;
  private final ColumnChecks checks;

  /** The column's levels are its categories, or else its cells. */
  private final List<String> categories;

  private final Histogram histogram;

  OverfitChecks(
      ColumnSketch sketch,
      Distribution values,
      RowTotals totals,
      Options options,
      DoublePredicate isSignal) {
    this.options = options;
    this.totals = totals;
    toRows = EffectiveRows.of(options, totals.total(), sketch.squaredWeights());
    NavigableMap<String, Tally> byName = sketch.categories();
    boolean searches = options.flag(Option.ROBUST) && !sketch.isCategorical();
    histogram = searches ? values.cells() : values.sketched();
    categories = List.copyOf(byName.keySet());

    List<Tally> levels =
        sketch.isCategorical() ? List.copyOf(byName.values()) : values.tallies(histogram);
    checks =
        new ColumnChecks(
            new LevelCounts(levels, !sketch.isCategorical(), totals.apart()), toRows, isSignal);
  }

  /** Null unless the fit is robust. A column that must be kept gets its best bins in any case. */
  @Nullable Robustness robustness() {
    return options.flag(Option.ROBUST)
        ? new Robustness(toRows, !checks.hasSignal() && !options.has(Option.KEEP))
        : null;
  }

  @Nullable Shrinkage shrinkage(@Nullable OptimalBinning optimal) {
    return robustness() == null
        ? null
        : optimal == null ? new Shrinkage(toRows, 0) : optimal.shrinkage();
  }

  /** Bins that were placed without the target stay as they are in every fold. */
  @Nullable Double crossValidatedIv(@Nullable OptimalBinning optimal, List<Tally> ordinaryBins) {
    if (robustness() == null) {
      return null;
    } else if (optimal != null) {
      return optimal.crossValidatedIv();
    }
    List<int[]> alone =
        IntStream.range(0, ordinaryBins.size()).mapToObj(bin -> new int[] {bin}).toList();
    Shrinkage shrinkage = new Shrinkage(CrossValidation.inFold(toRows), 0);
    return CrossValidation.iv(
        new LevelCounts(ordinaryBins, true, totals.apart()),
        toRows,
        fold -> fold.woes(alone, shrinkage));
  }

  List<Warning> warnings(Variable variable) {
    List<Warning> warnings = new ArrayList<>(checks.warnings(variable));
    warnings.addAll(BinChecks.ofOneClassBins(variable));
    if (warnings.stream().anyMatch(warning -> warning.code() == FindingCode.LEAK)) {
      warnings.removeIf(warning -> warning.code() == FindingCode.ONE_CLASS);
    }
    boolean searched =
        variable.fit().method() == Method.OPTIMAL && !options.has(Option.USER_SPLITS);
    if (searched && robustness() == null && checks.hasSignal()) {
      double least = options.number(Option.MIN_BIN_SIZE);
      warnings.addAll(
          checks.ofLostBins(
              levelsByBin(variable), Limits.weightOf(least, totals.total().labelled())));
    }
    return warnings;
  }

  private List<int[]> levelsByBin(Variable variable) {
    if (variable.domain().categorical()) {
      return variable.fittedBins().stream()
          .map(
              bin ->
                  bin.categories().stream()
                      .mapToInt(name -> Collections.binarySearch(categories, name))
                      .filter(level -> level >= 0)
                      .toArray())
          .toList();
    }
    List<int[]> bins = new ArrayList<>();
    int next = 0;
    for (ModelBin bin : variable.fittedBins()) {
      int first = next;
      Double upper = bin.upper();
      next = upper == null ? histogram.cells().size() : histogram.firstFrom(upper, first);
      bins.add(IntStream.range(first, next).toArray());
    }
    return bins;
  }
}
