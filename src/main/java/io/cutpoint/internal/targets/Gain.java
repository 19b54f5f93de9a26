package io.cutpoint.internal.targets;

/** What a set of rows is worth as a bin. The optimiser maximises the sum over the bins. */
public interface Gain {
  /** NaN if the rows cannot be a bin. */
  double of(Tally bin, Tally total);
}
