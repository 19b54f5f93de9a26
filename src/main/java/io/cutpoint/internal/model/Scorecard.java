package io.cutpoint.internal.model;

import io.cutpoint.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A model with the regression behind its points. Immutable.
 *
 * @param coefficients one for each variable, in their order
 * @param basePoints what the score has besides the variables' points
 * @param reversed whether more points mean more risk
 */
public record Scorecard(
    List<Variable> variables,
    Coefficient intercept,
    List<Coefficient> coefficients,
    double basePoints,
    boolean reversed,
    RegressionRecord fit,
    List<LeftOut> leftOut) {

  /** Log-odds are held within this, since some databases fail where exp would overflow. */
  public static final double LARGEST_LOG_ODDS = 700;

  public Scorecard {
    variables = List.copyOf(variables);
    coefficients = List.copyOf(coefficients);
    leftOut = List.copyOf(leftOut);
  }

  public Scorecard with(
      List<Variable> newVariables, List<Coefficient> newCoefficients, double newBasePoints) {
    return new Scorecard(
        newVariables, intercept, newCoefficients, newBasePoints, reversed, fit, leftOut);
  }

  public Scorecard with(RegressionRecord newFit, List<LeftOut> newLeftOut) {
    return new Scorecard(
        variables, intercept, coefficients, basePoints, reversed, newFit, newLeftOut);
  }

  /** What is wrong with the regression as a whole, then with each term. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    intercept.warnings().forEach(warning -> findings.add(warning.about(null)));
    coefficients.forEach(
        term -> term.warnings().forEach(warning -> findings.add(warning.about(term.name()))));
    return findings;
  }

  public static double woeOf(ModelBin bin) {
    return Objects.requireNonNull(bin.woe());
  }

  public static double pointsOf(ModelBin bin) {
    return Objects.requireNonNull(bin.points());
  }

  /** What a bin of the variable at this position adds to the log-odds of an event. */
  public double logOdds(int position, ModelBin bin) {
    Double own = bin.score().logOdds();
    return own != null ? own : coefficients.get(position).value() * woeOf(bin) + 0.0;
  }

  public boolean reachesOddsLimit() {
    double largest = Math.abs(intercept.value());
    for (int i = 0; i < variables.size(); i++) {
      double reach = 0;
      for (ModelBin bin : variables.get(i).outcomes()) {
        reach = Math.max(reach, Math.abs(logOdds(i, bin)));
      }
      largest += reach;
    }
    return largest > LARGEST_LOG_ODDS;
  }

  /** The score of a row, given its bin in each variable. Terms are added in the view's order. */
  public double score(List<ModelBin> bins) {
    double score = basePoints;
    for (ModelBin bin : bins) {
      score += pointsOf(bin);
    }
    return score;
  }

  /** The probability of an event, which rounding the points does not change. */
  public double probability(List<ModelBin> bins) {
    double sum = intercept.value();
    for (int i = 0; i < bins.size(); i++) {
      sum += logOdds(i, bins.get(i));
    }
    return probabilityAt(sum);
  }

  public static double probabilityAt(double logOdds) {
    return 1 / (1 + Math.exp(-Math.max(-LARGEST_LOG_ODDS, Math.min(logOdds, LARGEST_LOG_ODDS))));
  }
}
