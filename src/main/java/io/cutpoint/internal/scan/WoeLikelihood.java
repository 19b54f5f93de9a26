package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;

/** The pass of a regression whose terms are the intercept and each variable's WoE. */
public final class WoeLikelihood extends LogisticScan {
  private final double[] coefficients;
  private double[][] design = {};

  WoeLikelihood(LikelihoodRequest request) {
    super(request.variables(), request.event(), request.coefficients().length, 0);
    this.coefficients = request.coefficients();
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  @Override
  double[] logOdds(Rows rows, int[] block) {
    if (design.length == 0 || design[0].length < block.length) {
      design = new double[terms][block.length];
      Arrays.fill(design[0], 1);
    }
    double[] logOdds = new double[block.length];
    Arrays.fill(logOdds, coefficients[0]);
    for (int term = 1; term < terms; term++) {
      Scorer scorer = scorers.get(term - 1);
      Column column = rows.xs().get(term - 1);
      for (int i = 0; i < block.length; i++) {
        design[term][i] = Scorecard.woeOf(scorer.binOf(column, block[i]));
        logOdds[i] += coefficients[term] * design[term][i];
      }
    }
    return logOdds;
  }

  @Override
  void addDerivatives(double[] residuals, double[] variances) {
    double[] weighted = new double[variances.length];
    for (int term = 0; term < terms; term++) {
      sums[GRADIENT + term] += Vectors.dot(residuals, design[term]);
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] = variances[i] * design[term][i];
      }
      for (int other = 0; other <= term; other++) {
        sums[rowStart(term) + other] += Vectors.dot(weighted, design[other]);
      }
    }
  }
}
