package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.additive.Cholesky;
import io.cutpoint.internal.additive.Derivatives;
import io.cutpoint.internal.additive.Elimination;
import io.cutpoint.internal.additive.Newton;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.LikelihoodRequest;
import io.cutpoint.internal.scan.LikelihoodScan;
import io.cutpoint.internal.scan.Response;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A regression with a ridge, constrained signs or steps between bins, which drops the variables
 * that it does not need. It has no draft, because which variables it drops depends on its steps.
 */
final class PenalizedRegression implements Regression {
  /** Once a step moves no log-odds further, the fit is near enough to judge its variables. */
  private static final double NEAR = 0.2;

  private final Options options;
  private final Set<String> kept;
  private final boolean signs;
  private final Newton<VariableBlock> newton;
  private @Nullable Pruning pruning;

  /** The last pass that was accepted. */
  private @Nullable LikelihoodScan accepted;

  /** The deviance that chance gives to one figure: above 1 where weights stand for sampling. */
  private double unit = 1;

  /** Of the intercept. It stays fixed near the end, so that the objective does. */
  private double information;

  private boolean isNear;
  private boolean isDone;

  PenalizedRegression(List<Variable> variables, Options options, Set<String> kept) {
    this.options = options;
    this.kept = kept;
    boolean joint = options.is(Option.POINTS, "joint");
    signs = joint || options.flag(Option.CONSTRAIN_SIGNS);
    newton =
        new Newton<>(
            Regression.logOddsOf(Tally.sum(variables.get(0).counts().unweighted())),
            variables.stream().map(variable -> new VariableBlock(variable, joint)).toList());
  }

  @Override
  public List<Variable> variables() {
    return newton.blocks().stream().map(each -> each.variable).toList();
  }

  @Override
  public @Nullable Task<?> next(List<String> columns, Response response) {
    double[] effects =
        DoubleStream.concat(
                DoubleStream.of(newton.intercept()),
                newton.blocks().stream()
                    .flatMapToDouble(each -> Arrays.stream(each.effects(each.coefficients))))
            .toArray();
    return isDone
        ? null
        : new Task<>(
            columns,
            new LikelihoodRequest(variables(), response, true, effects, false),
            this::take);
  }

  private void take(LikelihoodScan pass) {
    double scale = Regression.rarerClass(pass.total());
    Newton.Step before = newton.last();
    boolean isAccepted = newton.accepts(pass.derivatives());
    isDone = before != null && newton.passes() >= 2 * MOST_PASSES;
    if (!isAccepted) {
      if (isDone) {
        newton.moveTo(Objects.requireNonNull(before).from());
      }
      return;
    }
    accepted = pass;
    if (pruning == null) {
      pruning = begin(pass);
      if (keepOnly(pruning.uncorrelated(variables()))) {
        return;
      }
    }
    information =
        isNear || !options.flag(Option.ROBUST) ? information : pass.derivatives().information(0, 0);
    newton
        .blocks()
        .forEach(each -> each.penalize(unit * options.number(Option.PENALTY), information));
    Newton.Step step =
        newton.step(pass.derivatives().byCoefficients(newton.blocks()), signs, scale);
    isNear = step.length() <= NEAR;
    if (!isDone && (isNear || step.runsAway() || newton.passes() > MOST_PASSES)) {
      double explained = 2 * (step.logLikelihood() - Regression.likelihoodOfRate(pass.total()));
      boolean changed =
          keepOnly(pruning.useful(variables(), new Elimination(step), signs, unit, explained));
      changed |= goOnWith(newton.blocks().stream().map(VariableBlock::withRightSign).toList());
      isDone |= !changed && (step.runsAway() || step.hasConverged());
    }
  }

  private Pruning begin(LikelihoodScan pass) {
    Tally squares = pass.squaredWeights();
    double rate = pass.total().eventRate();
    if (options.is(Option.WEIGHT_TYPE, "sampling")) {
      unit =
          (squares.events() * (1 - rate) * (1 - rate) + squares.nonEvents() * rate * rate)
              / pass.total().information();
    }
    return new Pruning(options, kept, variables(), byWoe(pass));
  }

  private Derivatives byWoe(LikelihoodScan pass) {
    return pass.derivatives()
        .byCoefficients(
            variables().stream().map(variable -> new VariableBlock(variable, false)).toList());
  }

  private boolean keepOnly(List<Variable> staying) {
    return goOnWith(
        newton.blocks().stream().filter(each -> staying.contains(each.variable)).toList());
  }

  /** Tells whether these are other blocks than before. */
  private boolean goOnWith(List<VariableBlock> blocks) {
    if (blocks.equals(newton.blocks())) {
      return false;
    }
    newton.replace(blocks);
    isDone |= blocks.isEmpty();
    return true;
  }

  @Override
  public Result result() {
    List<LeftOut> dropped = Objects.requireNonNull(pruning).dropped();
    LikelihoodScan pass = Objects.requireNonNull(accepted);
    Newton.Step step = newton.last();
    if (step == null) {
      return Result.withoutVariables(pass.total(), newton.passes(), dropped);
    }
    Cholesky factors = byWoe(pass).factors();
    List<ModelTerm> terms = new ArrayList<>();
    for (VariableBlock each : newton.blocks()) {
      int i = terms.size() + 1;
      double variance = factors.variance(i);
      Double inflation = variance > 0 ? (Double) factors.inflation(i, variance) : null;
      double unsteadiness = inflation == null || options.number(Option.PENALTY) > 0 ? 1 : inflation;
      List<Warning> warnings =
          each.isIdle()
              ? List.of(
                  FindingCode.ADDS_NOTHING.warning(
                      "it was kept, but adds nothing beside the other variables"))
              : TermWarnings.of(each.slope(), unsteadiness, step.movements()[i]);
      Coefficient coefficient =
          each.isIdle() && (variance == 0 || TermWarnings.isConstant(each.variable))
              ? TermWarnings.held(each.variable)
              : new Coefficient(
                  each.variable.name(), each.slope(), standardError(variance), inflation, warnings);
      terms.add(new ModelTerm(each.fitted(), coefficient));
    }
    return Result.of(
        newton.intercept(),
        standardError(factors.variance(0)),
        terms,
        step,
        newton.passes(),
        pass.total(),
        dropped);
  }

  /** The usual formula holds only for plain maximum likelihood. */
  private @Nullable Double standardError(double variance) {
    boolean isPlain =
        options.number(Option.PENALTY) == 0
            && !options.flag(Option.ROBUST)
            && options.is(Option.POINTS, "woe")
            && newton.blocks().stream().noneMatch(each -> signs && each.isIdle());
    return isPlain && variance > 0 ? (Double) Math.sqrt(unit * variance) : null;
  }
}
