package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Vectors;

/**
 * Factors an information matrix, leaving out each term that the terms before it explain. Library
 * factorizations reject such a matrix or reorder it; here the later of two twins must be the one to
 * go, on every engine.
 */
public final class Cholesky {
  /** A term goes if less than this share of its sum of squares is its own. */
  private static final double LEAST_OWN_SHARE = 1e-10;

  private final double[][] matrix;

  /** Lower triangle; the column of a term that was left out is 0. */
  private final double[][] factor;

  /**
   * @param matrix the lower triangle
   * @param held the terms to leave out in any case
   */
  Cholesky(double[][] matrix, boolean[] held) {
    this.matrix = matrix;
    factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      factor[i] = new double[i + 1];
      // Nothing reads the row of a term that is held.
      for (int j = 0; j < i && !held[i]; j++) {
        factor[i][j] =
            isLeftOut(j) ? 0 : (matrix[i][j] - Vectors.dot(factor[j], factor[i])) / factor[j][j];
      }
      double own = matrix[i][i] - Vectors.dot(factor[i], factor[i]);
      factor[i][i] = !held[i] && own > LEAST_OWN_SHARE * matrix[i][i] ? Math.sqrt(own) : 0;
    }
  }

  public boolean isLeftOut(int term) {
    return factor[term][term] == 0;
  }

  /** The solution is 0 for the terms that were left out. */
  double[] solve(double[] right) {
    double[] x = forward(right);
    for (int i = x.length - 1; i >= 0; i--) {
      double found = isLeftOut(i) ? 0 : x[i] / factor[i][i];
      if (found != 0) {
        Vectors.addMultiple(x, -found, factor[i], i);
      }
      x[i] = found;
    }
    return x;
  }

  /** A diagonal entry of the inverse. */
  public double variance(int term) {
    double[] unit = new double[factor.length];
    unit[term] = 1;
    double[] column = forward(unit);
    return Vectors.dot(column, column);
  }

  /** The variance inflation factor of a term with this variance, if term 0 is the intercept. */
  public double inflation(int term, double variance) {
    return variance * (matrix[term][term] - matrix[term][0] / matrix[0][0] * matrix[term][0]);
  }

  private double[] forward(double[] right) {
    double[] x = new double[right.length];
    // The solution starts with as many zeros as the right side, and a unit vector has many.
    int first = 0;
    while (first < x.length && right[first] == 0) {
      first++;
    }
    for (int i = first; i < x.length; i++) {
      x[i] = isLeftOut(i) ? 0 : (right[i] - Vectors.dot(factor[i], x)) / factor[i][i];
    }
    return x;
  }
}
