package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;

/** How a fit ended. */
public enum Status implements Named {
  OPTIMAL,
  /** The constraints hold, but time ran out before the bins were proved best. */
  FEASIBLE,
  /** There was nothing to optimise. */
  OK,
  FAILED
}
