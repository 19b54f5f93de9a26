package io.cutpoint.internal.additive;

import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Logarithms;

/** Events and non-events: logistic regression. */
record Binomial() implements Family {
  @Override
  public String label() {
    return "binomial";
  }

  @Override
  public TargetType target() {
    return TargetType.BINARY;
  }

  @Override
  public Link link() {
    return Link.LOGIT;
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
      double weight = rows.weights()[row];
      double sign = linear[row] > 0 ? 1 : -1;
      // Working from the odds of the less likely outcome avoids overflow and cancellation.
      double odds = Math.exp(-Math.abs(linear[row]));
      double likelier = 1 / (1 + odds);
      double surprise = (1 + sign) / 2 - sign * rows.responses()[row];
      logLikelihood -= weight * (Logarithms.ofOnePlus(odds) + surprise * Math.abs(linear[row]));
      residuals[row] = sign * weight * ((1 - surprise) * (odds * likelier) - surprise * likelier);
      variances[row] = weight * odds * likelier * likelier;
    }
    return logLikelihood;
  }
}
