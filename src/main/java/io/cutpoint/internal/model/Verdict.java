package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;
import org.jspecify.annotations.Nullable;

/** How far a variable can be trusted. Any doubt stands among its warnings, after the verdict. */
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

  public String warning(String reason) {
    return label() + ": " + reason;
  }

  /** The reason in a warning of this verdict; null for any other warning. */
  public @Nullable String reasonIn(String warning) {
    return warning.startsWith(warning("")) ? warning.substring(warning("").length()) : null;
  }
}
