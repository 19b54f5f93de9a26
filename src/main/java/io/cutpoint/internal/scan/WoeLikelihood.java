package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;

/** The pass of a regression whose terms are the intercept and each variable's WoE. */
final class WoeLikelihood extends LogisticScan {
  /** The most that the compiler still turns into vector instructions. */
  private static final int ROWS_AT_ONCE = 4;

  private final double[] coefficients;

  /** By variable and slot. */
  private final List<double[]> woes;

  /** The terms of the rows that are being summed, row by row. */
  private double[][] design = {};

  WoeLikelihood(LikelihoodRequest request) {
    super(request.variables(), request.event(), request.coefficients().length, 0);
    this.coefficients = request.coefficients();
    this.woes = scorers.stream().map(scorer -> scorer.bySlot(Scorecard::woeOf)).toList();
  }

  @Override
  void add(char[][] slots, double[] weights) {
    if (design.length == 0) {
      design = new double[ROWS_SUMMED_APART][terms];
      Arrays.stream(design).forEach(row -> row[0] = 1);
    }
    double[] logOdds = new double[weights.length];
    Arrays.fill(logOdds, coefficients[0]);
    // Rows past the end have neither, and so add nothing.
    double[] residuals = new double[weights.length + ROWS_AT_ONCE];
    double[] variances = new double[residuals.length];
    double[] gradient = new double[terms];
    double[][] information = new double[terms][];
    Arrays.setAll(information, term -> new double[term + 1]);
    for (int from = 0; from < weights.length; from += ROWS_SUMMED_APART) {
      Cancellation.check();
      int to = Math.min(from + ROWS_SUMMED_APART, weights.length);
      for (int term = 1; term < terms; term++) {
        fill(term, slots[term - 1], from, to, logOdds);
      }
      addLikelihood(logOdds, weights, from, to, residuals, variances);
      for (int row = from; row < to; row += ROWS_AT_ONCE) {
        addRows(information, row - from, variances, row);
      }
      for (int row = from; row < to; row++) {
        Vectors.addMultiple(gradient, residuals[row], design[row - from]);
      }
    }
    for (int term = 0; term < terms; term++) {
      sums[GRADIENT + term] += gradient[term];
      for (int other = 0; other <= term; other++) {
        sums[rowStart(term) + other] += information[term][other];
      }
    }
  }

  /** Writes a term's values in some rows, and adds its part of their log-odds. */
  private void fill(int term, char[] slots, int from, int to, double[] logOdds) {
    double[] bySlot = woes.get(term - 1);
    double coefficient = coefficients[term];
    for (int row = from; row < to; row++) {
      double value = bySlot[slots[row]];
      design[row - from][term] = value;
      logOdds[row] += coefficient * value;
    }
  }

  /**
   * The entries of a row of the matrix do not wait for each other, as the terms of a dot product
   * would.
   */
  private void addRows(double[][] information, int inDesign, double[] variances, int first) {
    double[] p = design[inDesign];
    double[] q = design[inDesign + 1];
    double[] r = design[inDesign + 2];
    double[] s = design[inDesign + 3];
    for (int term = 0; term < information.length; term++) {
      double a = variances[first] * p[term];
      double b = variances[first + 1] * q[term];
      double c = variances[first + 2] * r[term];
      double d = variances[first + 3] * s[term];
      double[] line = information[term];
      for (int other = 0; other < line.length; other++) {
        line[other] += a * p[other] + b * q[other] + c * r[other] + d * s[other];
      }
    }
  }
}
