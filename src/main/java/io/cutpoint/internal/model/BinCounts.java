package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import java.util.List;

/**
 * The rows in each part of a {@link Partition}.
 *
 * @param error a bound on the error of any count; 0 if they are true counts
 */
public record BinCounts(List<Tally> tallies, double error) {
  public BinCounts {
    tallies = List.copyOf(tallies);
  }

  /** The part of these tallies that bins count under a target. */
  public static BinCounts of(List<Tally> tallies, Target target, double error) {
    return new BinCounts(tallies.stream().map(target::counted).toList(), error);
  }

  public Tally total() {
    return Tally.sum(tallies);
  }
}
