package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.additive.Block;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One variable in a regression: a coefficient for its WoE, or one for each of its {@link Steps}.
 */
final class VariableBlock extends Block {
  /**
   * Bins that were fitted to these rows promise more than they will keep. The ridge allows for most
   * of that in all variables alike; this share is taken off each by its own cross-validation.
   */
  private static final double OPTIMISM_SHARE = 0.25;

  final Variable variable;
  private final List<Steps.Step> steps;
  private final boolean hasSteps;

  VariableBlock(Variable variable, boolean joint) {
    this(variable, joint ? Steps.of(variable, true) : List.of());
  }

  private VariableBlock(Variable variable, List<Steps.Step> steps) {
    super(
        steps.isEmpty()
            ? new double[][] {variable.outcomes().stream().mapToDouble(Scorecard::woeOf).toArray()}
            : steps.stream().map(step -> Steps.values(step, variable)).toArray(double[][]::new));
    this.variable = variable;
    this.steps = steps;
    hasSteps = !steps.isEmpty();
  }

  /**
   * Sets its penalty.
   *
   * @param information of the intercept, which turns optimism into a gradient; 0 to ignore it
   */
  void penalize(double strength, double information) {
    double optimism =
        information == 0 ? 0 : OPTIMISM_SHARE * information * Judgement.optimism(variable);
    penalize(
        hasSteps ? ridgeOnSteps(strength) : new double[][] {{strength}},
        IntStream.range(0, basis.length)
            .mapToDouble(i -> optimism == 0 ? 0 : optimism * leaning(i))
            .toArray());
  }

  /**
   * The steps share one coefficient, and each departs from it by some log-odds of its own. The
   * ridge is the least sum of the squares of all these that gives the steps their coefficients.
   */
  private double[][] ridgeOnSteps(double strength) {
    double[] squares = steps.stream().mapToDouble(step -> step.rise() * step.rise()).toArray();
    double sum = 1 + Arrays.stream(squares).sum();
    double[][] ridge = new double[squares.length][squares.length];
    for (int i = 0; i < squares.length; i++) {
      for (int j = 0; j < squares.length; j++) {
        ridge[i][j] = strength * ((i == j ? squares[i] : 0) - squares[i] * squares[j] / sum);
      }
    }
    return ridge;
  }

  /** Each bin's share of the events less its share of the non-events, summed with a term. */
  private double leaning(int term) {
    Tally total = variable.total();
    return variable.bins().stream()
        .mapToDouble(bin -> -Woe.iv(bin.tally(), total, basis[term][bin.position()]))
        .sum();
  }

  /**
   * Steps around a turn can each keep their sign while the variable as a whole favours its riskier
   * bins. It then starts over with steps in the order of the WoE.
   */
  VariableBlock withRightSign() {
    double leaning =
        IntStream.range(0, coefficients.length)
            .mapToDouble(term -> coefficients[term] * leaning(term))
            .sum();
    boolean isWrong = hasSteps && !isIdle() && (leaning <= 0 || slope() >= 0);
    return isWrong && !Steps.of(variable, false).equals(steps)
        ? new VariableBlock(variable, Steps.of(variable, false))
        : this;
  }

  boolean isIdle() {
    return Arrays.stream(coefficients).allMatch(coefficient -> coefficient == 0);
  }

  /** The coefficient of the WoE; with steps, the one that fits their log-odds best. */
  double slope() {
    return (hasSteps
            ? Steps.Line.through(variable, effects(coefficients)).slope()
            : coefficients[0])
        + 0.0;
  }

  /** The variable, with each bin's own log-odds if the coefficient does not give them. */
  Variable fitted() {
    Iterator<Double> logOdds = Arrays.stream(effects(coefficients)).iterator();
    return coefficients.length == 1
        ? variable
        : variable.withScores(bin -> new BinScore(bin.woe(), null, logOdds.next() + 0.0));
  }
}
