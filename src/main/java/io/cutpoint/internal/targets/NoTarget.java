package io.cutpoint.internal.targets;

import org.jspecify.annotations.Nullable;

/**
 * Rows without a target, of which a bin has only the weight.
 *
 * @param event applies if the bins are later counted with a target; so does {@code type}
 */
public record NoTarget(@Nullable Event event, TargetType type) implements Target {
  public static final String LABEL = "none";

  @Override
  public String label() {
    return LABEL;
  }

  @Override
  public Tally counted(Tally cell) {
    return cell;
  }

  @Override
  public @Nullable String defectOf(Tally total) {
    return null;
  }
}
