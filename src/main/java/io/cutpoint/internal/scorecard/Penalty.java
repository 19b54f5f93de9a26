package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;

/** What a regression's objective takes off the log-likelihood: a ridge, and the bins' optimism. */
final class Penalty {
  /**
   * Bins that were fitted to these rows promise more than they will keep. The ridge allows for most
   * of that in all variables alike; this share is taken off each by its own cross-validation.
   */
  private static final double OPTIMISM_SHARE = 0.25;

  private final double ridge;
  private final double discount;

  /**
   * Sets both strengths.
   *
   * @param information of the intercept, which turns optimism into a gradient; 0 to ignore it
   */
  Penalty(double ridge, double information) {
    this.ridge = ridge;
    this.discount = OPTIMISM_SHARE * information;
  }

  /** At these coefficients, of which the first is the intercept. */
  double of(List<VariableTerms> variables, double[] coefficients) {
    double[] halfway = Arrays.stream(coefficients).map(value -> value / 2).toArray();
    return Vectors.dot(gradient(variables, halfway), coefficients);
  }

  void takeOff(Quadratic quadratic, List<VariableTerms> variables, double[] coefficients) {
    double[] gradient = gradient(variables, coefficients);
    Arrays.setAll(quadratic.gradient, term -> quadratic.gradient[term] - gradient[term]);
    for (int i = 0; i < variables.size(); i++) {
      double[][] own = variables.get(i).ridge;
      int first = quadratic.starts[i];
      for (int term = 0; term < own.length; term++) {
        for (int other = 0; other <= term; other++) {
          quadratic.information[first + term][first + other] += ridge * own[term][other];
        }
      }
    }
  }

  private double[] gradient(List<VariableTerms> variables, double[] coefficients) {
    double[] gradient = new double[coefficients.length];
    int first = 1;
    for (VariableTerms each : variables) {
      double[] own = Arrays.copyOfRange(coefficients, first, first + each.ridge.length);
      double optimism = discount == 0 ? 0 : discount * Judgement.optimism(each.variable);
      for (int term = 0; term < own.length; term++) {
        gradient[first + term] =
            ridge * Vectors.dot(each.ridge[term], own)
                + (optimism == 0 ? 0 : optimism * each.leaning(term));
      }
      first += own.length;
    }
    return gradient;
  }
}
