package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Ascending edges that divide the line into slots. A value on an edge goes up. Immutable. */
public final class Edges {
  /** The number of equal cells in HPBIN's grid. */
  public static final int HPBIN_BUCKETS = 10_000;

  private final double[] values;
  private final Spacing spacing;
  private final double low;
  private final double high;

  /** Stored bytes hold a constant's place in {@link #SPACINGS}, so only append. */
  private enum Spacing {
    GIVEN,
    BINARY,
    DECIMAL,
    DECIMAL_REAL
  }

  private static final List<Spacing> SPACINGS = List.of(Spacing.values());

  /** Decimals of more digits than this are not meant to be round. */
  private static final double MOST_DIGITS = 1e11;

  private Edges(double[] values, Spacing spacing, double low, double high) {
    this.values = values;
    this.spacing = spacing;
    this.low = low;
    this.high = high;
  }

  public static Edges of(double[] ascending) {
    return new Edges(ascending.clone(), Spacing.GIVEN, 0, 0);
  }

  /** The inner edges of equal slots from {@code low} to {@code high}, in HPBIN's arithmetic. */
  public static Edges equalWidth(double low, double high, int slots) {
    // Halving keeps a range wider than the largest double finite.
    double scale = Double.isFinite(high - low) ? 1 : 2;
    double width = (high / scale - low / scale) / slots;
    double[] values = new double[slots - 1];
    for (int k = 1; k < slots; k++) {
      values[k - 1] = Math.min(high, (low / scale + width * k) * scale) + 0.0;
    }
    return new Edges(values, Spacing.BINARY, low, high);
  }

  /** These equal-width edges as {@link #equalWidth(double, double, int, ValueType)} has them. */
  Edges inDecimals(ValueType type) {
    return equalWidth(low, high, slots(), type);
  }

  /**
   * Equal widths for values of a type, but an edge that stands for a short decimal is that decimal.
   * In doubles, -0.5 and three steps of 0.1 end above -0.2, which would fall a slot too low.
   */
  public static Edges equalWidth(double low, double high, int slots, ValueType type) {
    Edges binary = equalWidth(low, high, slots);
    BigDecimal from = Decimals.of(type.written(low));
    BigDecimal to = Decimals.of(type.written(high));
    int scale = Math.max(0, Math.max(from.scale(), to.scale()));
    double first = from.movePointRight(scale).doubleValue();
    double last = to.movePointRight(scale).doubleValue();
    if (scale > 15 || Math.max(Math.abs(first), Math.abs(last)) > MOST_DIGITS) {
      return binary;
    }
    int recurring = slots >> Integer.numberOfTrailingZeros(slots);
    while (recurring % 5 == 0) {
      recurring /= 5;
    }
    double divisor = BigDecimal.valueOf(slots).movePointRight(scale).doubleValue();
    double[] values = binary.values.clone();
    for (int k = 1; k < slots; k++) {
      // Both operands are exact, so the quotient is the double nearest to the decimal.
      double dividend = first * (slots - k) + last * k;
      double edge = dividend % recurring == 0 ? type.split(dividend / divisor) : values[k - 1];
      values[k - 1] = Math.max(k == 1 ? low : values[k - 2], Math.min(high, edge)) + 0.0;
    }
    return Arrays.equals(values, binary.values)
        ? binary
        : new Edges(
            values, type == ValueType.REAL ? Spacing.DECIMAL_REAL : Spacing.DECIMAL, low, high);
  }

  public static Edges read(ByteReader in) {
    Spacing spacing = SPACINGS.get(in.readInt(SPACINGS.size() - 1));
    if (spacing != Spacing.GIVEN) {
      double low = in.readFinite();
      double high = in.readFinite();
      int slots = in.readInt(HPBIN_BUCKETS);
      in.check(low <= high && slots > 0, "its bounds are reversed");
      return spacing == Spacing.BINARY
          ? equalWidth(low, high, slots)
          : equalWidth(
              low, high, slots, spacing == Spacing.DECIMAL ? ValueType.NUMBER : ValueType.REAL);
    }
    double[] values = in.readDoubles();
    for (int i = 0; i < values.length; i++) {
      in.check(values[i] >= values[Math.max(0, i - 1)], "its edges are out of order");
    }
    return of(values);
  }

  public void write(ByteWriter out) {
    out.writeByte(SPACINGS.indexOf(spacing));
    if (spacing != Spacing.GIVEN) {
      out.writeDouble(low);
      out.writeDouble(high);
      out.writeVarLong(slots());
    } else {
      out.writeDoubles(values);
    }
  }

  public int slots() {
    return values.length + 1;
  }

  /** The edge that ends a slot. */
  public double get(int slot) {
    return values[slot];
  }

  /** The edges without repeats. */
  public double[] distinct() {
    return Arrays.stream(values).distinct().toArray();
  }

  /** The number of edges at or below {@code x}. */
  public int slotOf(double x) {
    if (spacing != Spacing.GIVEN) {
      // Division can be a slot off, so the edges themselves confirm the guess.
      int guess = Math.max(0, Math.min((int) ((x - low) / (high - low) * slots()), values.length));
      if ((guess == 0 || values[guess - 1] <= x) && (guess == values.length || x < values[guess])) {
        return guess;
      }
    }
    int first = 0;
    for (int candidates = slots(); candidates > 1; ) {
      int half = candidates >>> 1;
      first = values[first + half - 1] <= x ? first + half : first;
      candidates -= half;
    }
    return first;
  }
}
