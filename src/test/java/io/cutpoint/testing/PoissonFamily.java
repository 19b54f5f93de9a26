package io.cutpoint.testing;

import io.cutpoint.internal.additive.Family;
import io.cutpoint.internal.additive.Link;
import io.cutpoint.internal.additive.Observations;
import io.cutpoint.internal.targets.TargetType;

/**
 * A family that the product does not have, to show that the regression assumes no binary target.
 */
public record PoissonFamily() implements Family {
  @Override
  public String label() {
    return "poisson";
  }

  @Override
  public TargetType target() {
    return TargetType.CONTINUOUS;
  }

  @Override
  public Link link() {
    throw new UnsupportedOperationException("it is only fitted");
  }

  @Override
  public double derive(
      Observations rows,
      double[] linear,
      int from,
      int to,
      double[] residuals,
      double[] variances) {
    double logLikelihood = 0;
    for (int row = from; row < to; row++) {
      double mean = Math.exp(linear[row]);
      logLikelihood += rows.weights()[row] * (rows.responses()[row] * linear[row] - mean);
      residuals[row] = rows.weights()[row] * (rows.responses()[row] - mean);
      variances[row] = rows.weights()[row] * mean;
    }
    return logLikelihood;
  }
}
