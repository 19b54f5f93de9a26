package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;

/**
 * The rows of {@code bin_performance}, in their order. An error is a bound, where one is needed.
 */
public enum Measure implements Named {
  N,
  EVENTS,
  MISSING,
  AUC,
  GINI,
  KS,
  AUC_STD_ERROR,
  BRIER,
  LOG_LOSS,
  MEAN_PREDICTED,
  EVENT_RATE,
  AUC_ERROR,
  GINI_ERROR,
  KS_ERROR,
  BRIER_ERROR,
  LOG_LOSS_ERROR,
  MEAN_PREDICTED_ERROR
}
