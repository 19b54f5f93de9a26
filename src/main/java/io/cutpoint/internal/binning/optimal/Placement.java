package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a method of binning decided.
 *
 * @param cuts ascending splits, or groups of categories with the rest left to the other bin
 * @param trend the trend of an optimised binning
 */
public record Placement<T>(
    List<T> cuts, Status status, @Nullable String trend, List<Warning> warnings) {
  public static <T> Placement<T> of(List<T> cuts, List<Warning> warnings) {
    return new Placement<>(cuts, Status.OK, null, warnings);
  }

  <U> Placement<U> with(List<U> otherCuts) {
    return new Placement<>(otherCuts, status, trend, warnings);
  }
}
