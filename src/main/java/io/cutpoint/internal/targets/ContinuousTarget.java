package io.cutpoint.internal.targets;

/** An amount, of which a bin has the {@link Sums}. */
public record ContinuousTarget() implements Target {
  @Override
  public TargetType type() {
    return TargetType.CONTINUOUS;
  }
}
