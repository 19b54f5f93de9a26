package io.cutpoint.internal.model;

import org.jspecify.annotations.Nullable;

/** A variable that a scorecard or an edit has left out, and why. */
public record LeftOut(Variable variable, String reason) {
  private static final String BY_HAND = "it was dropped by hand";

  public static LeftOut byHand(Variable variable, @Nullable String note) {
    return new LeftOut(variable.withoutPoints(), note == null ? BY_HAND : BY_HAND + ": " + note);
  }

  public boolean isByHand() {
    return reason.startsWith(BY_HAND);
  }
}
