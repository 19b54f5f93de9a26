package io.cutpoint.internal.options;

import io.cutpoint.internal.util.Named;

/** The ways to place splits. */
public enum Method implements Named {
  OPTIMAL,
  BUCKET,
  QUANTILE,
  PSEUDO_QUANTILE,
  WINSOR,
  FIXED
}
