package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;

/** What a bin holds. */
public enum BinKind implements Named {
  INTERVAL,
  CATEGORIES,
  /** Rare and unseen categories. */
  OTHER,
  SPECIAL,
  MISSING;

  /** Whether the bin is numbered from 1. */
  public boolean isOrdinary() {
    return isFitted() || this == OTHER;
  }

  /** Whether the fit chose the bin's contents. */
  public boolean isFitted() {
    return this == INTERVAL || this == CATEGORIES;
  }
}
