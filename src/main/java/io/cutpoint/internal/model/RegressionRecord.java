package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import io.cutpoint.internal.targets.Tally;
import org.jspecify.annotations.Nullable;

/**
 * How a scorecard's regression went.
 *
 * @param total the rows that it read
 * @param options as the user gave them; never changed
 * @param development how the finished card scored those rows; null in a card of release 0.1.0
 */
public record RegressionRecord(
    boolean converged,
    int passes,
    double logLikelihood,
    Tally total,
    JsonObject options,
    @Nullable ScoreSummary development) {
  public RegressionRecord(boolean converged, int passes, double logLikelihood, Tally total) {
    this(converged, passes, logLikelihood, total, new JsonObject(), null);
  }

  public RegressionRecord with(JsonObject givenOptions, @Nullable ScoreSummary scored) {
    return new RegressionRecord(converged, passes, logLikelihood, total, givenOptions, scored);
  }
}
