package io.cutpoint.internal.binning.optimal;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import io.cutpoint.internal.binning.robust.PenalisedGain;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.solver.JointSolver;
import io.cutpoint.internal.solver.Problem;
import io.cutpoint.internal.solver.Runs;
import io.cutpoint.internal.solver.Solution;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Classes;
import io.cutpoint.internal.targets.Divergence;
import io.cutpoint.internal.targets.Gain;
import io.cutpoint.internal.targets.MeanRuns;
import io.cutpoint.internal.targets.RateRuns;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the solver maximises for each type of target, and under which limits.
 *
 * @param total every row of the table, under the class weights
 */
record Problems(
    Options options, ClassWeights classWeights, Tally total, @Nullable Robustness robust) {
  static final Set<Option> LIMITS = EnumSet.range(Option.MIN_N_BINS, Option.MAX_PVALUE);

  /** A robust fit lets a small bin stay on strong evidence, which one large amount is not. */
  boolean keepsDefaultSize() {
    return robust == null || total.detail() != null;
  }

  /** One problem, or one for each class. */
  List<Problem> of(List<Tally> preBins, BitSet fixedSplits) {
    PenalisedGain penalised = robust == null ? null : penalisedGain(preBins, robust);
    double turnCost = penalised == null ? Double.NaN : penalised.turnCost();
    return runsOf(preBins, penalised).stream()
        .map(runs -> problemOf(runs, fixedSplits).turnCost(turnCost))
        .toList();
  }

  private List<Runs> runsOf(List<Tally> preBins, @Nullable PenalisedGain penalised) {
    if (total.detail() instanceof Classes) {
      return ClassProblems.runs(preBins, total, multiclass().classes(), penalised);
    }
    Gain gain = penalised != null ? penalised : plainGain(options, total, preBins);
    if (total.detail() instanceof Sums) {
      double maxPValue = options.has(Option.MAX_PVALUE) ? options.number(Option.MAX_PVALUE) : 1;
      return List.of(new MeanRuns(preBins, total.labelled(), gain, maxPValue));
    }
    return List.of(new RateRuns(preBins, total, gain));
  }

  /** The option {@code divergence}, for a binary or continuous target. */
  static Gain plainGain(Options options, Tally total, List<Tally> preBins) {
    if (total.detail() == null) {
      return options.choice(Option.DIVERGENCE, Divergence.class);
    }
    return options.is(Option.DIVERGENCE, "absolute")
        ? MeanRuns.absolute(preBins)
        : MeanRuns.variance(preBins);
  }

  private Problem problemOf(Runs runs, BitSet fixedSplits) {
    Problem problem =
        new Problem(runs)
            .testAllPairs(options.is(Option.MAX_PVALUE_POLICY, "all"))
            .gamma(options.number(Option.GAMMA))
            .useCpSat(options.is(Option.SOLVER, "cp"))
            .timeLimit(options.number(Option.TIME_LIMIT));
    for (Option limit : LIMITS) {
      if (options.has(limit)) {
        problem.limit(limit, options.number(limit));
      } else if (keepsDefaultSize() && options.json(limit) != null) {
        problem.limitByDefault(limit, options.number(limit));
      }
    }
    fixedSplits.stream().forEach(problem::fixSplitAfter);
    return problem;
  }

  /** In a robust fit, the default least size only says which bins need strong evidence. */
  private PenalisedGain penalisedGain(List<Tally> preBins, Robustness robust) {
    ClassWeights toRows =
        new ClassWeights(
            robust.toRows().nonEvent() / classWeights.nonEvent(),
            robust.toRows().event() / classWeights.event());
    return new PenalisedGain(
        preBins,
        toRows,
        Options.NONE.number(Option.MIN_BIN_SIZE),
        !TargetOptions.trends(options).contains(Trend.NONE),
        robust.isNoise());
  }

  Target multiclass() {
    return Target.of(total, null, TargetType.MULTICLASS);
  }

  List<Trend> forEachClass(List<Trend> trends, int classes) {
    if (options.json(Option.MONOTONIC_TREND) instanceof JsonArray list && list.size() != classes) {
      throw Errors.invalid(
          "option \"monotonic_trend\" lists %s trends, and the target has the classes %s; give one for each, in that order"
              .formatted(list.size(), Spelling.list(multiclass().classes())));
    }
    return trends.size() == 1 ? Collections.nCopies(classes, trends.get(0)) : trends;
  }

  Solution solveJointly(List<Problem> problems, List<Trend> trends, String where) {
    Solution solution = JointSolver.solve(problems, trends);
    if (solution == null) {
      String limits =
          Stream.concat(
                  LIMITS.stream(), Stream.of(Option.USER_SPLITS_FIXED, Option.MONOTONIC_TREND))
              .filter(option -> options.json(option) != null)
              .map(Option::key)
              .collect(joining(", "));
      throw Errors.fitFailed(
          "no binning was found that meets %s in %s; loosen or remove one of them"
              .formatted(limits, where));
    }
    return solution;
  }
}
