package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Named;
import org.jspecify.annotations.Nullable;

/** What a bin can score: each is the SQL function {@code bin_<label>}. */
public enum Output implements Named {
  INDEX,
  LABEL,
  WOE,
  EVENT_RATE,
  POINTS;

  /** In any case. */
  public static Output named(String name) {
    for (Output output : values()) {
      if (output.label().equalsIgnoreCase(name)) {
        return output;
      }
    }
    throw Errors.invalid(
        "unknown output " + Errors.quote(name) + "; use index, label, woe, event_rate or points");
  }

  /** An Integer for the index, a String for the label, and otherwise a Double. */
  public @Nullable Object of(ModelBin bin) {
    return switch (this) {
      case INDEX -> bin.index();
      case LABEL -> bin.label();
      case WOE -> bin.woe();
      case EVENT_RATE -> bin.eventRate();
      case POINTS -> bin.points();
    };
  }

  public boolean isAvailable(Variable variable) {
    return switch (this) {
      case INDEX, LABEL -> !variable.isFailed();
      case WOE, EVENT_RATE -> variable.domain().hasTarget();
      case POINTS -> !variable.isFailed() && variable.scores().parts().get(0).points() != null;
    };
  }

  /** Fails unless the variable can score this output. */
  public void require(Variable variable) {
    if (!isAvailable(variable.counted())) {
      throw Errors.invalid(
          "the model of "
              + Errors.quote(variable.name())
              + (this == POINTS
                  ? " has no points; add them with bin_scorecard"
                  : " has no target and so no "
                      + label()
                      + "; fit it with one, or add one with bin_count(model, x, y)"));
    }
  }
}
