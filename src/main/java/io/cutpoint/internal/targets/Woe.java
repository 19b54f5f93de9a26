package io.cutpoint.internal.targets;

import org.jspecify.annotations.Nullable;

/** The weight of evidence of one bin. */
public final class Woe {
  private Woe() {}

  /**
   * The log of the bin's share of non-events over its share of events. A one-class bin has {@code
   * adjust} added to both counts, and an empty bin scores 0. Null where it is not finite.
   */
  public static @Nullable Double of(Tally bin, Tally total, double adjust) {
    if (!total.hasBothClasses()) {
      return null;
    }
    if (bin.labelled() == 0) {
      return 0.0;
    }
    double added = bin.hasBothClasses() ? 0 : adjust;
    double nonEventShare = (bin.nonEvents() + added) / total.nonEvents();
    double eventShare = (bin.events() + added) / total.events();
    // StrictMath gives the same digits on every engine and processor.
    double woe = StrictMath.log(nonEventShare / eventShare);
    return Double.isFinite(woe) ? woe : null;
  }

  /** The bin's part in the information value. */
  public static double iv(Tally bin, Tally total, double woe) {
    return (bin.nonEvents() / total.nonEvents() - bin.events() / total.events()) * woe + 0.0;
  }
}
