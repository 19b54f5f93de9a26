package io.cutpoint.internal.targets;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Named;

/**
 * The option {@code target_type}. Stored sketches hold a type's place in this list, so only append.
 */
public enum TargetType implements Named {
  BINARY,
  CONTINUOUS,
  MULTICLASS;

  public static TargetType of(Options options) {
    return options.has(Option.TARGET_TYPE)
        ? options.choice(Option.TARGET_TYPE, TargetType.class)
        : BINARY;
  }

  /** Fails on the first of these options that was given, as meaningless for this type. */
  public void refuse(Options options, Option... meaningless) {
    for (Option option : meaningless) {
      if (options.has(option)) {
        throw refusal("option \"" + option.key() + "\"");
      }
    }
  }

  public CutpointException refusal(String what) {
    return Errors.invalid(
        what + " does not apply to a " + label() + " target; remove it, or change \"target_type\"");
  }
}
