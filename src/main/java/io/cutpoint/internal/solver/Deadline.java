package io.cutpoint.internal.solver;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;

/** The time limit of one solve. It remembers whether it cut any search short. */
final class Deadline {
  private final long started = System.nanoTime();
  private final double seconds;
  private boolean missed;

  Deadline(double seconds) {
    this.seconds = seconds;
  }

  double secondsLeft() {
    return seconds - (System.nanoTime() - started) / 1e9;
  }

  /** Asked by a search with work left, which must stop on true. Throws if cancelled. */
  boolean stopsSearch() {
    Cancellation.check();
    missed |= secondsLeft() <= 0;
    return missed;
  }

  void miss() {
    missed = true;
  }

  boolean missed() {
    return missed;
  }

  static CutpointException nothingFound() {
    return Errors.fitFailed(
        "no bins that meet the constraints were found in time; raise time_limit, lower max_n_prebins or loosen the constraints");
  }
}
