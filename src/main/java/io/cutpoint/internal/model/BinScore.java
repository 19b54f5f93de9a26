package io.cutpoint.internal.model;

import org.jspecify.annotations.Nullable;

/** What one bin scores. A figure is null where the model has none. */
public record BinScore(@Nullable Double woe, @Nullable Double points) {
  public static BinScore ofWoe(@Nullable Double woe) {
    return new BinScore(woe, null);
  }
}
