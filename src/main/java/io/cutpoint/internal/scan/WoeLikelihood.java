package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;

/** The pass of a regression whose terms are the intercept and each variable's WoE. */
public final class WoeLikelihood extends LogisticScan {
  /** The most that the compiler still turns into vector instructions. */
  private static final int ROWS_AT_ONCE = 4;

  private final double[] coefficients;

  /** By variable and slot. */
  private final List<double[]> woes;

  /** The intercept, by the first variable's slots. */
  private final double[] ones;

  WoeLikelihood(LikelihoodRequest request) {
    super(request.variables(), request.event(), request.coefficients().length, 0);
    this.coefficients = request.coefficients();
    this.woes = scorers.stream().map(scorer -> scorer.bySlot(Scorecard::woeOf)).toList();
    this.ones = scorers.get(0).bySlot(bin -> 1);
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  @Override
  double[] logOdds(int rows) {
    double[] logOdds = new double[rows];
    Arrays.fill(logOdds, coefficients[0]);
    for (int term = 1; term < terms; term++) {
      double coefficient = coefficients[term];
      Vectors.addLookedUp(
          logOdds,
          rows,
          Arrays.stream(woes.get(term - 1)).map(woe -> coefficient * woe).toArray(),
          block[term - 1]);
    }
    return logOdds;
  }

  @Override
  void addDerivatives(double[] residuals, double[] variances) {
    double[][] design = new double[ROWS_SUMMED_APART][terms];
    double[][] information = new double[terms][];
    Arrays.setAll(information, term -> new double[term + 1]);
    for (int from = 0; from < variances.length; from += ROWS_SUMMED_APART) {
      Cancellation.check();
      int to = Math.min(from + ROWS_SUMMED_APART, variances.length);
      for (int term = 0; term < terms; term++) {
        sums[GRADIENT + term] += fill(design, term, from, to, residuals);
      }
      // Rows past the end have no variance, and so add nothing.
      double[] own = Arrays.copyOfRange(variances, from, from + ROWS_SUMMED_APART);
      for (int row = 0; row < to - from; row += ROWS_AT_ONCE) {
        addRows(information, design, own, row);
      }
    }
    for (int term = 0; term < terms; term++) {
      for (int other = 0; other <= term; other++) {
        sums[rowStart(term) + other] += information[term][other];
      }
    }
  }

  /** Writes a term's values in some rows, and returns what they add to its gradient. */
  private double fill(double[][] design, int term, int from, int to, double[] residuals) {
    double[] bySlot = term == 0 ? ones : woes.get(term - 1);
    char[] slots = block[Math.max(0, term - 1)];
    double gradient = 0;
    for (int row = from; row < to; row++) {
      double value = bySlot[slots[row]];
      design[row - from][term] = value;
      gradient += value * residuals[row];
    }
    return gradient;
  }

  /**
   * The entries of a row of the matrix do not wait for each other, as the terms of a dot product
   * would.
   */
  private static void addRows(
      double[][] information, double[][] design, double[] variances, int first) {
    double[] p = design[first];
    double[] q = design[first + 1];
    double[] r = design[first + 2];
    double[] s = design[first + 3];
    for (int term = 0; term < information.length; term++) {
      double a = variances[first] * p[term];
      double b = variances[first + 1] * q[term];
      double c = variances[first + 2] * r[term];
      double d = variances[first + 3] * s[term];
      double[] sums = information[term];
      for (int other = 0; other < sums.length; other++) {
        sums[other] += a * p[other] + b * q[other] + c * r[other] + d * s[other];
      }
    }
  }
}
