package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Labels;
import org.jspecify.annotations.Nullable;

/** Takes the ordinary values of a column: finite, not special, with weight, and never -0.0. */
public interface NumberSink {
  /** The most rows in one call. */
  int CHUNK = 1024;

  /**
   * Adds the first {@code size} rows.
   *
   * @param outcomes each row's index into a tally's counters
   * @param w null if every row weighs 1
   * @param y null unless the target is not binary, which only the grid takes
   */
  void add(double[] x, byte[] outcomes, double @Nullable [] w, int size, @Nullable Labels y);
}
