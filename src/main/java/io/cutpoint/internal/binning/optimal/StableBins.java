package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.solver.JointSolver;
import io.cutpoint.internal.solver.Problem;
import io.cutpoint.internal.solver.Solution;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Joins pre-bins so that the trend and the sizes hold in every period, for the greatest mean gain.
 */
public final class StableBins {
  private StableBins() {}

  /**
   * The pre-bins that each bin ends with, but for the last.
   *
   * @param periods by name, the tallies of the pre-bins and then of the parts that are apart
   */
  public static Placement<Integer> place(
      Options options, Map<String, List<Tally>> periods, int preBins, Trend trend, BitSet fixed) {
    // The cuts of the fit of all rows are tried too, and must not count against the user's number.
    boolean isCapped =
        options.has(Option.MAX_N_PREBINS)
            && !options.has(Option.USER_SPLITS)
            && preBins <= 2 * options.whole(Option.MAX_N_PREBINS);
    JointSolver.checkSize(
        isCapped ? Math.min(preBins, options.whole(Option.MAX_N_PREBINS)) : preBins,
        periods.size());
    List<Problem> problems = new ArrayList<>();
    List<List<Tally>> used = new ArrayList<>();
    List<String> unusable = new ArrayList<>();
    SolverSetup last = null;
    for (Map.Entry<String, List<Tally>> period : periods.entrySet()) {
      List<Tally> own = period.getValue().subList(0, preBins);
      SolverSetup setup =
          new SolverSetup(options, ClassWeights.NONE, Tally.sum(period.getValue()), null);
      if (Tally.sum(own).freedom() == 0 || setup.isBeyondBinning(Tally.sum(own))) {
        unusable.add(period.getKey());
      } else {
        problems.addAll(setup.problems.of(own, fixed));
        used.add(own);
        last = setup;
      }
    }
    if (last == null) {
      throw Errors.fitFailed(
          "no period of stable_by has ordinary values with more than one value of the target; use longer periods");
    }
    Solution solution = last.problems.solveJointly(problems, List.of(trend), "every period");
    List<Integer> splits = solution.binEnds().subList(0, solution.binEnds().size() - 1);
    int[] boundaries = splits.stream().mapToInt(split -> split + 1).toArray();
    List<double[]> levels =
        used.stream()
            .map(
                own ->
                    PreBinning.pool(own, boundaries).stream().mapToDouble(Tally::level).toArray())
            .toList();
    List<Warning> warnings = new ArrayList<>();
    if (!unusable.isEmpty()) {
      warnings.add(
          FindingCode.UNUSED_PERIODS.warning(
              "the bins are not held to "
                  + Spelling.list(unusable)
                  + ", where ordinary values are too few or have one value of the target"));
    }
    if (splits.isEmpty()) {
      warnings.add(
          FindingCode.ONE_BIN.warning("there is one bin, as no split holds in every period"));
    }
    return new Placement<>(
        splits,
        solution.optimal() ? Status.OPTIMAL : Status.FEASIBLE,
        trend.foundIn(levels).label(),
        warnings);
  }
}
