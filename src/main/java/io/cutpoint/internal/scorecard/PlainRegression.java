package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.additive.Block;
import io.cutpoint.internal.additive.Cholesky;
import io.cutpoint.internal.additive.Newton;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.LikelihoodRequest;
import io.cutpoint.internal.scan.LikelihoodScan;
import io.cutpoint.internal.scan.Response;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximum likelihood on the variables' WoE.
 *
 * <p>If its passes estimate the information, which saves a quarter of a wide fit's time, they make
 * only a draft. Exact passes must confirm its maximum, and give the standard errors. Failing that,
 * the fit starts over with exact passes, because one without a maximum ends wherever its steps took
 * it.
 */
final class PlainRegression implements Regression {
  /** After a longer last step of a draft, the confirming passes would not be enough. */
  private static final double NEAR = 0.01;

  private enum Phase {
    /** Until a pass shows whether the information is estimated. */
    FIRST(MOST_PASSES),
    DRAFT(12),
    CONFIRMING(3),
    EXACT(MOST_PASSES);

    final int mostPasses;

    Phase(int mostPasses) {
      this.mostPasses = mostPasses;
    }
  }

  private final List<Variable> variables;
  private Phase phase = Phase.FIRST;
  private Newton<Block> newton;
  private Newton.@Nullable Step best;
  private Tally total = Tally.ZERO;
  private boolean isDone;

  PlainRegression(List<Variable> variables) {
    this.variables = variables;
    newton = start(variables);
  }

  /** From the intercept alone, so that the first pass weighs all rows alike. */
  private static Newton<Block> start(List<Variable> variables) {
    return new Newton<>(
        Regression.logOddsOf(variables.get(0).total()),
        variables.stream().<Block>map(each -> new VariableBlock(each, false)).toList());
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public @Nullable Task<?> next(List<String> columns, Response response) {
    boolean mayEstimate = phase == Phase.FIRST || phase == Phase.DRAFT;
    return isDone
        ? null
        : new Task<>(
            columns,
            new LikelihoodRequest(variables, response, false, newton.coefficients(), mayEstimate),
            this::take);
  }

  private void take(LikelihoodScan pass) {
    total = pass.total();
    double scale = Regression.rarerClass(total);
    phase = pass.isEstimate() ? Phase.DRAFT : phase;
    if (newton.accepts(pass.derivatives())) {
      Newton.Step step = newton.step(pass.derivatives(), false, scale);
      boolean isLost = best != null && losesVariable(best, step);
      best = isLost ? best : step;
      isDone = isLost || step.hasConverged() || step.runsAway();
    }
    isDone |= newton.passes() >= phase.mostPasses;
    Newton.Step reached = Objects.requireNonNull(best);
    if (isDone
        && (phase == Phase.DRAFT || (phase == Phase.CONFIRMING && !reached.hasConverged()))) {
      phase = phase == Phase.DRAFT && reached.length() < NEAR ? Phase.CONFIRMING : Phase.EXACT;
      newton = start(variables);
      if (phase == Phase.CONFIRMING) {
        newton.moveTo(coefficients(reached));
      }
      best = null;
      isDone = false;
    }
  }

  /** It does once the rows that told a variable from the others are predicted with certainty. */
  private static boolean losesVariable(Newton.Step before, Newton.Step now) {
    return IntStream.range(0, now.from().length)
        .anyMatch(i -> now.to().factors().isLeftOut(i) && !before.to().factors().isLeftOut(i));
  }

  private static double[] coefficients(Newton.Step step) {
    return step.hasConverged() ? step.to().coefficients() : step.from();
  }

  @Override
  public Result result() {
    Newton.Step step = Objects.requireNonNull(best);
    double[] found = coefficients(step);
    Cholesky factors = step.to().factors();
    List<ModelTerm> terms = new ArrayList<>();
    for (Variable variable : variables) {
      int i = terms.size() + 1;
      double variance = factors.variance(i);
      double inflation = factors.inflation(i, variance);
      terms.add(
          new ModelTerm(
              variable,
              variance == 0
                  ? TermWarnings.held(variable)
                  : new Coefficient(
                      variable.name(),
                      found[i],
                      Math.sqrt(variance),
                      inflation,
                      TermWarnings.of(found[i], inflation, step.movements()[i]))));
    }
    return Result.of(
        found[0], Math.sqrt(factors.variance(0)), terms, step, newton.passes(), total, List.of());
  }
}
