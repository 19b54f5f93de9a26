package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;

/**
 * What a regression would lose without each variable, as one after another is taken out. It works
 * on one pass's {@link Quadratic}, so a whole round of selection takes no scan.
 */
public final class Elimination {
  private final int[] starts;
  private final double[] coefficients;
  private final double[][] covariance;

  /** Starts from the step's end. Coefficients that are 0 there stay so. */
  public Elimination(Newton.Step step) {
    Quadratic quadratic = step.quadratic();
    double[] maximum = step.to().coefficients();
    starts = quadratic.starts;
    coefficients = maximum.clone();
    boolean[] held = new boolean[maximum.length];
    for (int term = 1; term < held.length; term++) {
      held[term] = maximum[term] == 0;
    }
    Cholesky factors = new Cholesky(quadratic.objective.information, held);
    covariance = new double[held.length][held.length];
    for (int term = 0; term < held.length; term++) {
      Cancellation.check();
      covariance[term][term] = 1;
      covariance[term] = held[term] ? new double[held.length] : factors.solve(covariance[term]);
    }
  }

  /** The deviance that goes with a variable, once the others have made up what they can. */
  public double loss(int variable) {
    int first = starts[variable];
    double[] own = Arrays.copyOfRange(coefficients, first, starts[variable + 1]);
    double[][] block = new double[own.length][];
    Arrays.setAll(block, i -> Arrays.copyOfRange(covariance[first + i], first, first + i + 1));
    return Vectors.dot(own, new Cholesky(block, new boolean[own.length]).solve(own));
  }

  public void remove(int variable) {
    for (int term = starts[variable]; term < starts[variable + 1]; term++) {
      double[] pivot = covariance[term].clone();
      double removed = coefficients[term];
      for (int row = 0; row < pivot.length && pivot[term] > 0; row++) {
        double share = pivot[row] / pivot[term];
        coefficients[row] -= share * removed;
        for (int column = 0; column < pivot.length && share != 0; column++) {
          covariance[row][column] -= share * pivot[column];
        }
      }
    }
  }
}
