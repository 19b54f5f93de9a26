package io.cutpoint.internal.targets;

import org.jspecify.annotations.Nullable;

/** Adds tallies as {@link Tally#plus} does, without making one for each term. Not thread-safe. */
public final class TallySum {
  private double nonEvents;
  private double events;
  private double unlabelled;
  private @Nullable Detail detail;

  public void add(Tally tally) {
    nonEvents += tally.nonEvents();
    events += tally.events();
    unlabelled += tally.unlabelled();
    Detail more = tally.detail();
    if (more != null) {
      detail = detail == null ? more : detail.plus(more);
    }
  }

  public double labelled() {
    return nonEvents + events;
  }

  public Tally tally() {
    return new Tally(nonEvents, events, unlabelled, detail);
  }
}
