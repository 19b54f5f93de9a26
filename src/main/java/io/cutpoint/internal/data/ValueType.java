package io.cutpoint.internal.data;

import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Named;
import org.jspecify.annotations.Nullable;

/** The kinds of SQL value that can be binned, and how each travels in a {@link Column}. */
public enum ValueType implements Named {
  /** Any number, as the nearest double. */
  NUMBER,
  /** A 32-bit float widened to a double. Special codes are rounded to match. */
  REAL,
  /** Days since 1970-01-01. */
  DATE,
  /**
   * Seconds since 1970-01-01 00:00, computed as {@code microseconds / 1e6}. A value with a time
   * zone is taken in UTC, one without as it reads.
   */
  TIMESTAMP,
  /** 0 or 1. As categories they are named {@code false} and {@code true}. */
  BOOLEAN,
  TEXT;

  public boolean isCategorical() {
    return this == BOOLEAN || this == TEXT;
  }

  public boolean isTemporal() {
    return this == DATE || this == TIMESTAMP;
  }

  /** The type that holds values of both, or null if they do not mix. */
  public @Nullable ValueType commonWith(ValueType other) {
    if (this == other) {
      return this;
    }
    boolean bothNumbers = (this == NUMBER || this == REAL) && (other == NUMBER || other == REAL);
    return bothNumbers ? NUMBER : null;
  }

  /** The decimal that a value of this type was written as: 0.7 for the real 0.699999988. */
  public double written(double value) {
    return this == REAL && (float) value == value ? Decimals.widen((float) value) : value;
  }

  /** The split that puts a value written as this decimal in the bin above. */
  public double split(double decimal) {
    double stored = (float) decimal;
    return this == REAL && stored < decimal && written(stored) == decimal ? stored : decimal;
  }
}
