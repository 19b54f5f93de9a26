package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.targets.NoTarget;
import io.cutpoint.internal.targets.Target;
import io.cutpoint.internal.targets.TargetType;
import org.jspecify.annotations.Nullable;

/**
 * The kind of values and target that a variable was fitted on.
 *
 * @param type null if every value was missing
 * @param pair null for a variable of one column
 */
public record Domain(
    boolean categorical,
    @Nullable ValueType type,
    Target target,
    @Nullable Pair pair,
    Notation notation) {
  static final Domain UNKNOWN =
      new Domain(false, null, new NoTarget(null, TargetType.BINARY), null);

  public Domain(boolean categorical, @Nullable ValueType type, Target target, @Nullable Pair pair) {
    this(categorical, type, target, pair, Notation.PLAIN);
  }

  public Domain withTarget(Target other) {
    return new Domain(categorical, type, other, pair, notation);
  }

  /** Whether the rows had a target of this type. */
  public boolean has(TargetType wanted) {
    return hasTarget() && target.type() == wanted;
  }

  public boolean hasTarget() {
    return !(target instanceof NoTarget);
  }
}
