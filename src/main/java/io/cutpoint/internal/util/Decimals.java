package io.cutpoint.internal.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Doubles as people write them. The results do not depend on the JDK's version. */
public final class Decimals {
  private static final double LARGEST_WHOLE = 0x1p53;
  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  private Decimals() {}

  public static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= LARGEST_WHOLE;
  }

  /** The short decimal that reads back as this finite value: 0.07, not 0.07000000000000000666. */
  public static BigDecimal of(double value) {
    if (isWhole(value)) {
      return BigDecimal.valueOf((long) value);
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (toDouble(rounded) == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  /** Text that parses back to the value, with an exponent only for extreme magnitudes. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (isWhole(value)) {
      return Long.toString((long) value);
    }
    double size = Math.abs(value);
    return size >= 1e-7 && size < 1e21 ? of(value).toPlainString() : of(value).toString();
  }

  /** The short decimal that reads back as this 32-bit value. */
  public static double widen(float value) {
    if (!Float.isFinite(value)) {
      return value;
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 6; ; digits++) {
      double rounded = toDouble(exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)));
      if ((float) rounded == value) {
        return rounded;
      }
    }
  }

  /**
   * The roundest number above {@code low} and at most {@code high}; of equals, the most central.
   */
  public static double shortestBetween(double low, double high) {
    if (low < 0 && high >= 0) {
      return 0;
    }
    BigDecimal middle = of(low).add(of(high)).multiply(HALF);
    int coarsest = middle.scale() - middle.precision();
    for (int scale = coarsest; scale <= coarsest + 18; scale++) {
      double nearer = toDouble(middle.setScale(scale, RoundingMode.HALF_EVEN));
      if (nearer > low && nearer <= high) {
        return nearer;
      }
      double above = toDouble(middle.setScale(scale, RoundingMode.CEILING));
      if (above > low && above <= high) {
        return above;
      }
    }
    return high;
  }

  /** A share of a total. The share is read as a decimal: 0.07 * 100 exceeds 7 in doubles. */
  public static double shareOf(double share, double total) {
    return toDouble(of(share).multiply(new BigDecimal(total)));
  }

  /** A share as a percentage of two significant digits, rounded up so that a bound stays one. */
  public static String percent(double share) {
    BigDecimal rounded = of(share).movePointRight(2).round(new MathContext(2, RoundingMode.UP));
    return rounded.stripTrailingZeros().toPlainString() + "%";
  }

  /** A figure for a message, to two significant digits. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? of(value).round(new MathContext(2)).stripTrailingZeros().toPlainString()
        : text(value);
  }

  private static double toDouble(BigDecimal value) {
    return value.doubleValue() + 0.0;
  }
}
