package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A log-likelihood and its first two derivatives by the columns of a design. All are sums over
 * rows, so those of several workers add up.
 */
public final class Derivatives {
  double logLikelihood;
  final double[] gradient;

  /** The lower triangle of the negated Hessian. */
  final double[][] information;

  public Derivatives(int columns) {
    gradient = new double[columns];
    information = new double[columns][];
    Arrays.setAll(information, column -> new double[column + 1]);
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  public double information(int first, int second) {
    return information[Math.max(first, second)][Math.min(first, second)];
  }

  void inform(int first, int second, double amount) {
    information[Math.max(first, second)][Math.min(first, second)] += amount;
  }

  /** How many numbers {@link #writeTo} writes. */
  public int size() {
    return gradient.length * (gradient.length + 3) / 2;
  }

  /** Writes the gradient, and then the information by rows. */
  public void writeTo(DoubleBuffer out) {
    out.put(gradient);
    Arrays.stream(information).forEach(out::put);
  }

  /** Adds a log-likelihood, and the derivatives that {@link #writeTo} wrote. */
  public void add(double moreLikelihood, DoubleBuffer in) {
    logLikelihood += moreLikelihood;
    Stream.concat(Stream.of(gradient), Arrays.stream(information))
        .forEach(sums -> Arrays.setAll(sums, i -> sums[i] + in.get()));
  }

  /**
   * From the derivatives by the intercept and each block's bins, those by the blocks' coefficients.
   */
  public Derivatives byCoefficients(List<? extends Block> blocks) {
    List<double[]> basis = new ArrayList<>(List.of(new double[] {1}));
    List<Integer> firstBins = new ArrayList<>(List.of(0));
    for (int i = 0, bin = 1; i < blocks.size(); bin += blocks.get(i++).basis[0].length) {
      basis.addAll(Arrays.asList(blocks.get(i).basis));
      firstBins.addAll(Collections.nCopies(blocks.get(i).basis.length, bin));
    }
    Derivatives projected = new Derivatives(basis.size());
    projected.logLikelihood = logLikelihood;
    for (int i = 0; i < basis.size(); i++) {
      Cancellation.check();
      double[] own = basis.get(i);
      int first = firstBins.get(i);
      double[] withBins = new double[first + own.length];
      for (int k = 0; k < own.length; k++) {
        projected.gradient[i] += own[k] * gradient[first + k];
        // Two bins of one variable share no rows, so the upper triangle is not missed.
        Vectors.addMultiple(withBins, own[k], information[first + k], first + k + 1);
      }
      for (int j = 0; j <= i; j++) {
        int from = firstBins.get(j);
        projected.information[i][j] =
            Vectors.dot(
                basis.get(j), Arrays.copyOfRange(withBins, from, from + basis.get(j).length));
      }
    }
    return projected;
  }

  /** Of two columns, with each row weighed by its variance. 0 if one is constant. */
  public double correlation(int first, int second) {
    double product = covariance(first, first) * covariance(second, second);
    return product > 1e-20 * information(first, first) * information(second, second)
        ? covariance(first, second) / Math.sqrt(product)
        : 0;
  }

  private double covariance(int first, int second) {
    return information(first, second)
        - information(first, 0) * information(second, 0) / information(0, 0);
  }

  /** For the variances of the coefficients. */
  public Cholesky factors() {
    return new Cholesky(information, new boolean[gradient.length]);
  }
}
