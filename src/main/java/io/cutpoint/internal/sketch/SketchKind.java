package io.cutpoint.internal.sketch;

import io.cutpoint.internal.util.Named;

/** How a sketch summarises numbers. */
public enum SketchKind implements Named {
  GRID,
  GK,
  TDIGEST,
  BUCKETS
}
