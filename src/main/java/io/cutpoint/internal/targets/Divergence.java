package io.cutpoint.internal.targets;

/** How far apart the two classes' distributions over the bins are. */
public enum Divergence implements Gain {
  IV,
  JS,
  HELLINGER,
  TRIANGULAR;

  @Override
  public double of(Tally bin, Tally total) {
    return bin.hasBothClasses()
        ? term(
            Math.max(bin.nonEvents() / total.nonEvents(), Double.MIN_NORMAL),
            Math.max(bin.events() / total.events(), Double.MIN_NORMAL))
        : Double.NaN;
  }

  /** One bin's part, given its positive shares of all non-events and of all events. */
  private double term(double p, double q) {
    // StrictMath gives the same bits on every machine, so near-ties fall the same way.
    return switch (this) {
      case IV -> (p - q) * StrictMath.log(p / q);
      case JS -> {
        double mean = (p + q) / 2;
        yield (p * StrictMath.log(p / mean) + q * StrictMath.log(q / mean)) / 2;
      }
      case HELLINGER -> {
        double gap = Math.sqrt(p) - Math.sqrt(q);
        yield gap * gap / 2;
      }
      case TRIANGULAR -> (p - q) * (p - q) / (p + q);
    };
  }
}
