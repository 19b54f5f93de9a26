package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;

/** The rows of {@code bin_stats}, in their order. */
public enum Statistic implements Named {
  N,
  MISSING,
  SPECIAL,
  IGNORED,
  OUTLIERS,
  MIN,
  MAX,
  MEAN,
  STDDEV,
  P0,
  P1,
  P5,
  P10,
  P25,
  P50,
  P75,
  P90,
  P95,
  P99,
  P100,
  PERCENTILE_ERROR,
  WINSORIZED_MIN,
  WINSORIZED_MAX,
  WINSORIZED_MEAN,
  WINSORIZED_SE,
  TRIMMED_MEAN,
  TRIMMED_SE,
  LEFT_COUNT,
  LEFT_PERCENT,
  RIGHT_COUNT,
  RIGHT_PERCENT,
  DF
}
