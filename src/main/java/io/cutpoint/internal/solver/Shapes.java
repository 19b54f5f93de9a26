package io.cutpoint.internal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where several series stand in their trends: which are rising, which falling, and which have used
 * up their turn. Each set has a bit for each of up to 128 series.
 */
record Shapes(Bits rising, Bits falling, Bits turned) {
  /** A set of series. */
  record Bits(long low, long high) {
    static final Bits NONE = new Bits(0, 0);

    Bits with(int series) {
      return series < Long.SIZE
          ? new Bits(low | 1L << series, high)
          : new Bits(low, high | 1L << (series - Long.SIZE));
    }

    Bits or(Bits other) {
      return new Bits(low | other.low, high | other.high);
    }

    Bits and(Bits other) {
      return new Bits(low & other.low, high & other.high);
    }

    Bits without(Bits other) {
      return new Bits(low & ~other.low, high & ~other.high);
    }

    boolean isEmpty() {
      return (low | high) == 0;
    }
  }

  /**
   * Before the first bin.
   *
   * @param automaticTurns whether {@code auto} lets a series turn
   */
  static Shapes of(List<Trend> trends, boolean automaticTurns) {
    Bits rising = Bits.NONE;
    Bits falling = Bits.NONE;
    Bits turned = Bits.NONE;
    for (int series = 0; series < trends.size(); series++) {
      Trend trend = trends.get(series);
      rising = trend.firstDirection() > 0 ? rising.with(series) : rising;
      falling = trend.firstDirection() < 0 ? falling.with(series) : falling;
      turned =
          trend.turnsFreely() || (automaticTurns && trend == Trend.AUTO)
              ? turned
              : turned.with(series);
    }
    return new Shapes(rising, falling, turned);
  }

  /** After a step that takes some series up and some down; null if that breaks a trend. */
  @Nullable Shapes after(Bits up, Bits down) {
    Bits turning = rising.and(down).or(falling.and(up));
    return turning.and(turned).isEmpty()
        ? new Shapes(rising.without(down).or(up), falling.without(up).or(down), turned.or(turning))
        : null;
  }

  /** Whether all steps that may follow the other may follow this. */
  boolean allowsAllOf(Shapes other) {
    Bits opposed = rising.without(other.rising).or(falling.without(other.falling));
    return turned.without(other.turned).isEmpty()
        && opposed.without(other.turned.without(turned)).isEmpty();
  }
}
