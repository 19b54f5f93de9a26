package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.targets.NoTarget;
import io.cutpoint.internal.targets.Target;
import org.jspecify.annotations.Nullable;

/**
 * The kind of values and target that a variable was fitted on.
 *
 * @param type null if every value was missing
 */
public record Domain(boolean categorical, @Nullable ValueType type, Target target) {
  static final Domain UNKNOWN = new Domain(false, null, new NoTarget(null));

  public boolean hasTarget() {
    return !(target instanceof NoTarget);
  }
}
