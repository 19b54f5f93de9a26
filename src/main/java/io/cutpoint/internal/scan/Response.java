package io.cutpoint.internal.scan;

import io.cutpoint.internal.additive.Family;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import org.jspecify.annotations.Nullable;

/**
 * How a regression reads the outcome of a row.
 *
 * @param event the target value that is an event; null for a boolean or 0/1 target, or an amount
 * @param hasOffset whether one more column, after those of the variables, holds the offset
 */
public record Response(Family family, @Nullable Event event, boolean hasOffset) {
  public static Response binary(@Nullable Event event) {
    return new Response(Family.BINOMIAL, event, false);
  }

  /** Whether releases before 0.3 know it, so that its plan has version 1. */
  boolean isBinary() {
    return equals(binary(event));
  }

  Outcomes outcomes(Rows rows) {
    return new Outcomes(rows, event, family.target());
  }

  /** Null if there are none. */
  double @Nullable [] offsets(Rows rows) {
    return hasOffset ? rows.xs().get(rows.xs().size() - 1).asNumbers(rows.size()) : null;
  }
}
