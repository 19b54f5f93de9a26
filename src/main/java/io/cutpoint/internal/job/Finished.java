package io.cutpoint.internal.job;

import io.cutpoint.internal.model.BinModel;

/** A job that has run, and its model as the engine gives it. */
public record Finished<J extends Job>(J job, BinModel model) {
  public Finished(J job) {
    this(job, job.result());
  }
}
