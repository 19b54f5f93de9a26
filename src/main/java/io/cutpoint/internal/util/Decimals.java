package io.cutpoint.internal.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Doubles as people write them. The results do not depend on the JDK's version. */
public final class Decimals {
  private static final double LARGEST_WHOLE = 0x1p53;
  private static final BigDecimal HALF = BigDecimal.valueOf(5, 1);

  /** The powers of ten that doubles hold exactly. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Up to this size, a few roundings in doubles move a number by much less than {@link #DOUBT}. */
  private static final double MOST_UNITS = 1e9;

  private static final double DOUBT = 1e-5;

  private Decimals() {}

  public static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= LARGEST_WHOLE;
  }

  /** The short decimal that reads back as this finite value: 0.07, not 0.07000000000000000666. */
  public static BigDecimal of(double value) {
    if (isWhole(value)) {
      return BigDecimal.valueOf((long) value);
    }
    // No two decimals of up to 15 digits read back as one double, so the first that does is it.
    for (int scale = 1; scale < TENS.length && Math.abs(value) * TENS[scale] < 1e15; scale++) {
      double units = Math.rint(value * TENS[scale]);
      if (units / TENS[scale] == value) {
        return BigDecimal.valueOf((long) units, scale).stripTrailingZeros();
      }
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
    double quick = shortestInDoubles(low, high);
    return Double.isNaN(quick) ? shortestInDecimals(low, high) : quick;
  }

  /** The same search without exact arithmetic; NaN where its rounding could matter. */
  private static double shortestInDoubles(double low, double high) {
    double middle = low / 2 + high / 2;
    // A start that is too coarse is harmless: it tries only 0 and a number far beyond the gap.
    double coarsest = -Math.floor(Math.log10(Math.abs(middle))) - 2;
    for (double scale = coarsest; Math.abs(scale) < TENS.length; scale++) {
      double units = timesPowerOfTen(middle, (int) scale);
      double offset = Math.abs(units - Math.rint(units));
      if (Math.abs(units) > MOST_UNITS || offset > 0.5 - DOUBT) {
        break;
      }
      double nearer = timesPowerOfTen(Math.rint(units), (int) -scale) + 0.0;
      if (nearer > low && nearer <= high) {
        return nearer;
      }
      double above = timesPowerOfTen(Math.ceil(units), (int) -scale) + 0.0;
      if (offset < DOUBT) {
        break;
      } else if (above > low && above <= high) {
        return above;
      }
    }
    return Double.NaN;
  }

  private static double timesPowerOfTen(double value, int power) {
    return power < 0 ? value / TENS[-power] : value * TENS[power];
  }

  static double shortestInDecimals(double low, double high) {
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

  /** A finite figure with so many decimals. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /**
   * A rate as a percentage. Small ones get more decimals, so that rare events do not all read 0.0%.
   */
  public static String rate(double share) {
    return fixed(100 * share, share == 0 || share >= 0.01 ? 1 : share >= 0.001 ? 2 : 3) + "%";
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

  /** A value as text that reads back as the same value. */
  public static @Nullable String spelled(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? text(number) : number.toString();
    } else if (value instanceof BigDecimal number) {
      return Math.abs(number.scale()) > 100 ? number.toString() : number.toPlainString();
    } else if (value instanceof byte[] bytes) {
      return "\\x" + HexFormat.of().formatHex(bytes);
    }
    return value == null ? null : value.toString();
  }
}
