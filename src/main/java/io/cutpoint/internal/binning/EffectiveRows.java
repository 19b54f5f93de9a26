package io.cutpoint.internal.binning;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;

/** How many independent rows a weight stands for, which is what evidence must be counted in. */
public final class EffectiveRows {
  private EffectiveRows() {}

  /** A plain fit reads weights as frequencies, but cannot have less than a row in a row. */
  public static ClassWeights of(Options options, Tally weights, Tally squares) {
    ClassWeights sampling = ClassWeights.toRows(weights, squares);
    if (options.has(Option.WEIGHT_TYPE) || options.flag(Option.ROBUST)) {
      return options.has(Option.WEIGHT_TYPE) && options.is(Option.WEIGHT_TYPE, "frequency")
          ? ClassWeights.NONE
          : sampling;
    }
    return new ClassWeights(Math.max(1, sampling.nonEvent()), Math.max(1, sampling.event()));
  }
}
