package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;
import org.jspecify.annotations.Nullable;

/** How far a variable can be trusted. */
public enum Verdict implements Named {
  /** Too good to be true. */
  LEAK,
  /** It names rows instead of describing them. */
  IDENTIFIER,
  /** No better than noise. */
  CHANCE,
  /** Much weaker than its IV says. */
  OVERFIT,
  FAILED,
  SOUND;

  /** Null unless the warning is the verdict on a variable that has bins. */
  public static @Nullable Verdict of(Warning warning) {
    return switch (warning.code()) {
      case LEAK -> LEAK;
      case IDENTIFIER -> IDENTIFIER;
      case CHANCE -> CHANCE;
      case OVERFIT -> OVERFIT;
      default -> null;
    };
  }
}
