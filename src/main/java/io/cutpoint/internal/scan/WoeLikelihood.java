package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;

/** The pass of a regression whose terms are the intercept and each variable's WoE. */
public final class WoeLikelihood extends LogisticScan {
  /**
   * The information is summed in squares of so many terms, whose sums fit the processor's
   * registers.
   */
  private static final int TILE = 3;

  private final double[] coefficients;

  /** By variable and slot. */
  private final List<double[]> woes;

  WoeLikelihood(LikelihoodRequest request) {
    super(request.variables(), request.event(), request.coefficients().length, 0);
    this.coefficients = request.coefficients();
    this.woes = scorers.stream().map(scorer -> scorer.bySlot(Scorecard::woeOf)).toList();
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
    // The residuals follow the terms, so that the gradient is the matrix's last row.
    double[][] design = new double[terms + TILE][ROWS_SUMMED_APART];
    double[][] weighted = new double[terms + TILE][ROWS_SUMMED_APART];
    Arrays.fill(design[0], 1);
    for (int from = 0; from < variances.length; from += ROWS_SUMMED_APART) {
      Cancellation.check();
      int rows = Math.min(ROWS_SUMMED_APART, variances.length - from);
      System.arraycopy(variances, from, weighted[0], 0, rows);
      System.arraycopy(residuals, from, weighted[terms], 0, rows);
      for (int term = 1; term < terms; term++) {
        lookUp(
            woes.get(term - 1),
            block[term - 1],
            from,
            rows,
            weighted[0],
            design[term],
            weighted[term]);
      }
      for (int term = 0; term <= terms; term += TILE) {
        for (int other = 0; other <= term; other += TILE) {
          addTile(weighted, term, design, other, rows);
        }
      }
    }
  }

  private static void lookUp(
      double[] woes,
      char[] slots,
      int from,
      int rows,
      double[] variances,
      double[] values,
      double[] weighted) {
    for (int row = 0; row < rows; row++) {
      values[row] = woes[slots[from + row]];
      weighted[row] = variances[row] * values[row];
    }
  }

  /** Nine sums that do not wait for each other, as the terms of one dot product would. */
  private void addTile(double[][] weighted, int term, double[][] design, int other, int rows) {
    double[] a = weighted[term];
    double[] b = weighted[term + 1];
    double[] c = weighted[term + 2];
    double[] x = design[other];
    double[] y = design[other + 1];
    double[] z = design[other + 2];
    double ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0, cx = 0, cy = 0, cz = 0;
    for (int row = 0; row < rows; row++) {
      ax += a[row] * x[row];
      ay += a[row] * y[row];
      az += a[row] * z[row];
      bx += b[row] * x[row];
      by += b[row] * y[row];
      bz += b[row] * z[row];
      cx += c[row] * x[row];
      cy += c[row] * y[row];
      cz += c[row] * z[row];
    }
    addRow(term, other, ax, ay, az);
    addRow(term + 1, other, bx, by, bz);
    addRow(term + 2, other, cx, cy, cz);
  }

  private void addRow(int term, int other, double first, double second, double third) {
    if (term <= terms) {
      int start = term == terms ? GRADIENT : rowStart(term);
      int end = Math.min(term + 1, terms);
      for (int i = 0; i < TILE && other + i < end; i++) {
        sums[start + other + i] += i == 0 ? first : i == 1 ? second : third;
      }
    }
  }
}
