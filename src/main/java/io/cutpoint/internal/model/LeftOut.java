package io.cutpoint.internal.model;

import org.jspecify.annotations.Nullable;

/** A variable that a scorecard or an edit has left out, and why. */
public record LeftOut(Variable variable, Warning why) {
  public LeftOut(Variable variable, String reason) {
    this(variable, FindingCode.LEFT_OUT.warning(reason));
  }

  public static LeftOut byHand(Variable variable, @Nullable String note) {
    return new LeftOut(
        variable.withoutPoints(),
        FindingCode.DROPPED_BY_HAND.warning(
            "it was dropped by hand" + (note == null ? "" : ": " + note)));
  }

  public LeftOut with(Variable other) {
    return new LeftOut(other, why);
  }

  public String reason() {
    return why.message();
  }

  public boolean isByHand() {
    return why.code() == FindingCode.DROPPED_BY_HAND;
  }
}
