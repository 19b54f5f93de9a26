package io.cutpoint.internal.scoring;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Target;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Named;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a bin can score: each is the SQL function {@code bin_<label>}. */
public enum Output implements Named {
  INDEX,
  LABEL,
  WOE,
  EVENT_RATE,
  POINTS,
  MEAN,
  CLASS_RATE,
  CLASS_WOE;

  /** In any case. */
  public static Output named(String name) {
    for (Output output : values()) {
      if (output.label().equalsIgnoreCase(name)) {
        return output;
      }
    }
    throw Errors.invalid(
        "unknown output "
            + Errors.quote(name)
            + "; use index, label, woe, event_rate or points, or for a continuous target mean");
  }

  /** Whether there is one for each class. */
  public boolean isByClass() {
    return this == CLASS_RATE || this == CLASS_WOE;
  }

  public @Nullable Object of(ModelBin bin) {
    return of(bin, "");
  }

  /**
   * An Integer for the index, a String for the label, and otherwise a Double.
   *
   * @param ofClass as the model spells it; unused unless the output is by class
   */
  public @Nullable Object of(ModelBin bin, String ofClass) {
    return switch (this) {
      case INDEX -> bin.index();
      case LABEL -> bin.label();
      case WOE -> bin.woe();
      case EVENT_RATE -> bin.eventRate();
      case POINTS -> bin.points();
      case MEAN -> bin.evidence().sums().mean();
      case CLASS_RATE -> bin.classRate(ofClass);
      case CLASS_WOE -> bin.classWoe(ofClass);
    };
  }

  public boolean isAvailable(Variable variable) {
    return switch (this) {
      case INDEX, LABEL -> !variable.isFailed();
      case WOE, EVENT_RATE -> variable.domain().has(TargetType.BINARY);
      case POINTS -> !variable.isFailed() && variable.scores().parts().get(0).points() != null;
      case MEAN -> variable.domain().has(TargetType.CONTINUOUS);
      case CLASS_RATE, CLASS_WOE -> variable.domain().has(TargetType.MULTICLASS);
    };
  }

  /** Fails unless the variable can score this output. */
  public void require(Variable variable) {
    if (isAvailable(variable.counted())) {
      return;
    }
    Target target = variable.domain().target();
    String cause;
    if (this == POINTS && target.type() == TargetType.BINARY) {
      cause = "no points; add them with bin_scorecard";
    } else if (!variable.domain().hasTarget()) {
      cause =
          "no target and so no "
              + label()
              + "; fit it with one, or add one with bin_count(model, x, y)";
    } else {
      cause =
          "a "
              + target.label()
              + " target and so no "
              + label()
              + "; use "
              + Stream.of(WOE, EVENT_RATE, MEAN, CLASS_RATE, CLASS_WOE)
                  .filter(each -> each.isAvailable(variable))
                  .map(Output::label)
                  .collect(joining(" or "))
              + ", or fit it with another \"target_type\"";
    }
    throw Errors.invalid("the model of " + Errors.quote(variable.name()) + " has " + cause);
  }
}
