package io.cutpoint.internal.targets;

import io.cutpoint.internal.util.Named;

/** The columns of a binning table that depend on the target, in their order. */
public enum BinFigure implements Named {
  NON_EVENTS,
  EVENTS,
  EVENT_RATE,
  WOE,
  IV,
  JS
}
