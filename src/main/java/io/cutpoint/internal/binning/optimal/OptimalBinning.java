package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Places the bins of method {@code optimal}. */
public final class OptimalBinning {
  private final Options options;
  private final Tally total;
  private final ClassWeights classWeights;

  /**
   * @param total every row of the table, missing and special ones included; it has both classes
   * @param event the target value that is an event, or null for a boolean or 0/1 target
   */
  public OptimalBinning(Options options, Tally total, @Nullable String event) {
    this.options = options;
    this.total = total;
    classWeights = ClassWeights.of(options, total, event);
  }

  /** A tally under {@code class_weight}, as the table shows it. */
  public Tally weigh(Tally tally) {
    return classWeights.weigh(tally);
  }

  /**
   * Asks the distribution for all that it needs before solving: in a fit that scans again, a
   * question can end this call, which is then made anew.
   */
  public Placement<Double> numerical(Distribution values) {
    return new NumericalBins(setup(), values).place();
  }

  public Placement<List<String>> categorical(SortedMap<String, Tally> categories) {
    return new CategoricalBins(setup(), categories).place();
  }

  private SolverSetup setup() {
    SolverSetup setup = new SolverSetup(options, classWeights, total);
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
    return setup;
  }
}
