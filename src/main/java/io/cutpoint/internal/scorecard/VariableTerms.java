package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** One variable's terms in a regression, its WoE or its {@link Steps}, and their coefficients. */
final class VariableTerms {
  final Variable variable;

  /** By term, its value in each of {@link Variable#outcomes}. */
  final double[][] values;

  final double[] coefficients;

  /** The matrix of a ridge of 1 on the coefficients. */
  final double[][] ridge;

  private final List<Steps.Step> steps;
  private final boolean hasSteps;

  VariableTerms(Variable variable, boolean joint) {
    this(variable, joint ? Steps.of(variable, true) : List.of());
  }

  private VariableTerms(Variable variable, List<Steps.Step> steps) {
    this.variable = variable;
    this.steps = steps;
    hasSteps = !steps.isEmpty();
    values =
        hasSteps
            ? steps.stream().map(step -> Steps.values(step, variable)).toArray(double[][]::new)
            : new double[][] {variable.outcomes().stream().mapToDouble(Scorecard::woeOf).toArray()};
    coefficients = new double[values.length];
    ridge = hasSteps ? ridgeOn(steps) : new double[][] {{1}};
  }

  /**
   * The steps share one coefficient, and each departs from it by some log-odds of its own. The
   * ridge is the least sum of the squares of all these that gives the steps their coefficients.
   */
  private static double[][] ridgeOn(List<Steps.Step> steps) {
    double[] squares = steps.stream().mapToDouble(step -> step.rise() * step.rise()).toArray();
    double sum = 1 + Arrays.stream(squares).sum();
    double[][] ridge = new double[squares.length][squares.length];
    for (int i = 0; i < squares.length; i++) {
      for (int j = 0; j < squares.length; j++) {
        ridge[i][j] = (i == j ? squares[i] : 0) - squares[i] * squares[j] / sum;
      }
    }
    return ridge;
  }

  int outcomes() {
    return values[0].length;
  }

  /** What each outcome adds to the log-odds at these coefficients. */
  double[] logOdds(double[] at) {
    double[] logOdds = new double[outcomes()];
    for (int term = 0; term < at.length; term++) {
      for (int bin = 0; bin < logOdds.length; bin++) {
        logOdds[bin] += at[term] * values[term][bin];
      }
    }
    return logOdds;
  }

  /** Each bin's share of the events less its share of the non-events, summed with a term. */
  double leaning(int term) {
    Tally total = variable.total();
    return variable.bins().stream()
        .mapToDouble(bin -> -Woe.iv(bin.tally(), total, values[term][bin.position()]))
        .sum();
  }

  /**
   * Steps around a turn can each keep their sign while the variable as a whole favours its riskier
   * bins. It then starts over with steps in the order of the WoE.
   */
  VariableTerms withRightSign() {
    double leaning =
        IntStream.range(0, coefficients.length)
            .mapToDouble(term -> coefficients[term] * leaning(term))
            .sum();
    boolean isWrong = hasSteps && !isIdle() && (leaning <= 0 || slope() >= 0);
    return isWrong && !Steps.of(variable, false).equals(steps)
        ? new VariableTerms(variable, Steps.of(variable, false))
        : this;
  }

  boolean isIdle() {
    return Arrays.stream(coefficients).allMatch(coefficient -> coefficient == 0);
  }

  /** The coefficient of the WoE; with steps, the one that fits their log-odds best. */
  double slope() {
    return (hasSteps
            ? Steps.Line.through(variable, logOdds(coefficients)).slope()
            : coefficients[0])
        + 0.0;
  }

  /** The variable, with each bin's own log-odds if the coefficient does not give them. */
  Variable fitted() {
    Iterator<Double> logOdds = Arrays.stream(logOdds(coefficients)).iterator();
    return coefficients.length == 1
        ? variable
        : variable.withScores(bin -> new BinScore(bin.woe(), null, logOdds.next() + 0.0));
  }
}
