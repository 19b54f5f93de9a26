package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import io.cutpoint.internal.targets.Tally;

/**
 * How a scorecard's regression went.
 *
 * @param total the rows that it read
 * @param options as the user gave them; never changed
 */
public record RegressionRecord(
    boolean converged, int passes, double logLikelihood, Tally total, JsonObject options) {
  public RegressionRecord with(JsonObject givenOptions) {
    return new RegressionRecord(converged, passes, logLikelihood, total, givenOptions);
  }
}
