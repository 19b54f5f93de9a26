package io.cutpoint.internal.binning.optimal;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.binning.robust.Credibility;
import io.cutpoint.internal.binning.robust.CrossValidation;
import io.cutpoint.internal.binning.robust.LevelCounts;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Places the bins of method {@code optimal}. It asks the distribution for all that it needs before
 * solving: in a fit that scans again, a question can end the fit, which is then made anew.
 */
public final class OptimalBinning {
  private final Options options;
  private final List<Tally> apart;
  private final ClassWeights classWeights;
  private final @Nullable Robustness robust;
  private final SolverSetup setup;
  private @Nullable Grouper<?> grouper;

  /**
   * Prepares one fit.
   *
   * @param total every row of the table, those apart included; it has both classes
   * @param apart the special groups and the missing values
   * @param robust null for the bins that suit these very rows best
   */
  public OptimalBinning(
      Options options,
      Tally total,
      List<Tally> apart,
      ClassWeights classWeights,
      @Nullable Robustness robust) {
    this.options = options;
    this.apart = apart;
    this.classWeights = classWeights;
    this.robust = robust;
    setup = new SolverSetup(options, classWeights, total, robust);
    if (options.has(Option.USER_SPLITS)) {
      setup.warnIfGiven(
          "with user_splits",
          Option.PREBINNING_METHOD,
          Option.MAX_N_PREBINS,
          Option.MIN_PREBIN_SIZE);
    } else if (options.has(Option.USER_SPLITS_FIXED)) {
      throw Errors.invalid(
          "option \"user_splits_fixed\" needs \"user_splits\"; give both or neither");
    }
    if (robust != null) {
      setup.warnIfGiven("in a robust fit, which maximises the likelihood", Option.DIVERGENCE);
    }
  }

  public Placement<Double> numerical(Distribution values) {
    setup.warnIfGiven(
        "on a numerical column; set \"dtype\": \"categorical\"", Option.CATEGORY_ORDER);
    return place(NumericalBins.of(setup, values));
  }

  public Placement<List<String>> categorical(SortedMap<String, Tally> categories) {
    return place(
        OrderedCategories.applies(setup, categories)
            ? OrderedCategories.of(setup, categories)
            : new CategoricalBins(setup, categories).grouper());
  }

  private <T> Placement<T> place(Grouper<T> column) {
    grouper = column;
    Placement<int[]> groups = column.grouping().group(column.levels(), setup);
    return groups.with(column.cuts().apply(groups.cuts()));
  }

  /** How a robust fit that has placed its bins shrinks their WoE. */
  public Shrinkage shrinkage() {
    return shrinkage(
        Objects.requireNonNull(grouper).levels(), Objects.requireNonNull(robust).toRows());
  }

  private Shrinkage shrinkage(List<Tally> levels, ClassWeights toRows) {
    boolean chosenByRate =
        !Objects.requireNonNull(grouper).isOrdered() && !options.has(Option.USER_SPLITS);
    return new Shrinkage(
        toRows,
        chosenByRate ? new Credibility(levels.stream().map(toRows::weigh).toList()).prior() : 0);
  }

  /** Repeats a robust fit, from its candidates on, within each fold. */
  public double crossValidatedIv() {
    Grouper<?> fitted = Objects.requireNonNull(grouper);
    Robustness known = Objects.requireNonNull(robust);
    Robustness inFold = new Robustness(CrossValidation.inFold(known.toRows()), known.isNoise());
    return CrossValidation.iv(
        new LevelCounts(fitted.levels(), fitted.isOrdered(), apart),
        known.toRows(),
        fold ->
            fold.woes(groupsIn(fold, fitted, inFold), shrinkage(fold.levels(), inFold.toRows())));
  }

  /** Constraints that a fold cannot meet leave it with one bin. */
  private List<int[]> groupsIn(LevelCounts fold, Grouper<?> fitted, Robustness inFold) {
    try {
      SolverSetup own =
          new SolverSetup(
              options
                  .without(Option.SOLVER)
                  .with(
                      Option.TIME_LIMIT, options.number(Option.TIME_LIMIT) / CrossValidation.FOLDS),
              classWeights,
              fold.total(),
              inFold);
      return fitted.grouping().group(fold.levels(), own).cuts();
    } catch (CutpointException e) {
      if (e.reason() != Reason.FIT_FAILED) {
        throw e;
      }
      return List.of();
    }
  }
}
