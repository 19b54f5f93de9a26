package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a batch that have a response and a weight.
 *
 * @param offsets added to each row's linear predictor; null if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Batches are passed on, never compared.
public record Observations(double[] responses, double[] weights, double @Nullable [] offsets) {
  Observations select(int[] rows) {
    return new Observations(
        Vectors.select(responses, rows),
        Vectors.select(weights, rows),
        offsets == null ? null : Vectors.select(offsets, rows));
  }
}
