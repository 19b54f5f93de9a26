package io.cutpoint.internal.additive;

/**
 * Turns the sum of a model's terms into its prediction. SQL and PMML each spell it in one switch.
 */
public enum Link {
  LOGIT;

  /** The sum is held within this, since some databases fail where exp would overflow. */
  public static final double LIMIT = 700;

  public double prediction(double linear) {
    return 1 / (1 + Math.exp(-Math.max(-LIMIT, Math.min(linear, LIMIT))));
  }
}
