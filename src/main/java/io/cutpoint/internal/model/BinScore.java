package io.cutpoint.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * What one bin scores. A figure is null where the model has none.
 *
 * @param logOdds what it adds to those of an event, where that is no multiple of its WoE
 */
public record BinScore(@Nullable Double woe, @Nullable Double points, @Nullable Double logOdds) {
  public static BinScore ofWoe(@Nullable Double woe) {
    return new BinScore(woe, null, null);
  }

  public BinScore withPoints(double newPoints) {
    return new BinScore(woe, newPoints, logOdds);
  }
}
