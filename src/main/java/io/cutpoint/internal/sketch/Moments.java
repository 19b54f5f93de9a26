package io.cutpoint.internal.sketch;

import static io.cutpoint.internal.util.Exact.EXPONENT_BIAS;
import static io.cutpoint.internal.util.Exact.biasedExponent;
import static io.cutpoint.internal.util.Exact.mantissa;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Exact;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sums of w, w x and w x x over finite values, kept exactly. The mean and the standard
 * deviation are therefore the same for any row order, and accurate however large the mean is.
 *
 * <p>Each sum is stored as a varint s and the bytes of a two's-complement m, for {@code m * 2^(s -
 * 3222)}.
 */
public final class Moments {
  private static final int MANTISSA_BITS = 53;
  private static final long MANTISSA_MASK = (1L << MANTISSA_BITS) - 1;
  private static final int QUOTIENT_BITS = 128;

  /** Fewer values than this do not repay a table by exponent. */
  private static final int FEW = 256;

  private final ExactSum weights = new ExactSum();
  private final ExactSum values = new ExactSum();
  private final ExactSum squares = new ExactSum();

  /**
   * For each sign and exponent: the mantissas, their squares as they overflow, and the high halves
   * of those. It is all zeros between calls.
   */
  private static final ThreadLocal<long[]> BY_EXPONENT = new ThreadLocal<>();

  private static final int SUMS = 3;
  private static final int EXPONENTS = 1 << 11;
  private static final int BLOCK_BITS = 6;
  private static final int BLOCK = 1 << BLOCK_BITS;

  void addFrom(ByteReader in) {
    weights.addFrom(in);
    values.addFrom(in);
    squares.addFrom(in);
  }

  public void write(ByteWriter out) {
    weights.write(out);
    values.write(out);
    squares.write(out);
  }

  /** Adds a chunk of at most {@link NumberSink#CHUNK} values. */
  public void add(double[] x, double @Nullable [] w, int size) {
    if (w == null && size >= FEW) {
      addUnweighted(x, size);
      return;
    }
    for (int row = 0; row < size; row++) {
      add(x[row], w == null ? 1 : w[row]);
    }
  }

  public void merge(Moments other) {
    weights.add(other.weights.value());
    values.add(other.values.value());
    squares.add(other.squares.value());
  }

  /** NaN without rows. */
  public double mean() {
    if (weights.value().signum() <= 0) {
      return Double.NaN;
    }
    BigInteger total = weights.value().inUnits(unitExponent());
    BigInteger sum = values.value().inUnits(unitExponent());
    int shift = quotientShift(sum, total);
    return Math.scalb(sum.shiftLeft(shift).divide(total).doubleValue(), -shift);
  }

  /** With n - 1 in the denominator; NaN unless the weights sum to more than 1. */
  public double standardDeviation() {
    Exact total = weights.value();
    Exact freedom = total.minus(Exact.ONE);
    if (freedom.signum() <= 0) {
      return Double.NaN;
    }
    Exact sum = values.value();
    int unit = 2 * unitExponent();
    BigInteger spread = squares.value().times(total).minus(sum.times(sum)).inUnits(unit);
    BigInteger divisor = total.times(freedom).inUnits(unit);
    // The root is taken before scaling, since the variance may not fit a double.
    int shift = quotientShift(spread, divisor) & ~1;
    return Math.scalb(Math.sqrt(spread.shiftLeft(shift).divide(divisor).doubleValue()), -shift / 2);
  }

  /** Of the greatest power of two of which 1 and every sum are whole multiples. */
  private int unitExponent() {
    return Math.min(
        Math.min(0, weights.value().exponent()),
        Math.min(values.value().exponent(), squares.value().exponent()));
  }

  /** These quotients are cut off, so {@link Exact#over} would round some near-ties otherwise. */
  private static int quotientShift(BigInteger dividend, BigInteger divisor) {
    return QUOTIENT_BITS + divisor.bitLength() - dividend.bitLength();
  }

  void add(double x, double weight) {
    long xBits = Double.doubleToRawLongBits(x);
    long wBits = Double.doubleToRawLongBits(weight);
    long value = mantissa(xBits);
    long factor = mantissa(wBits);
    int xPower = biasedExponent(xBits) - EXPONENT_BIAS;
    int wPower = biasedExponent(wBits) - EXPONENT_BIAS;
    long low = lowHalf(value, factor);
    long high = highHalf(value, factor);
    weights.add(factor, wPower);
    values.add(low, xPower + wPower);
    values.add(high, xPower + wPower + MANTISSA_BITS);
    int power = 2 * xPower + wPower;
    squares.add(lowHalf(low, value), power);
    squares.add(highHalf(low, value) + lowHalf(high, value), power + MANTISSA_BITS);
    squares.add(highHalf(high, value), power + 2 * MANTISSA_BITS);
  }

  /** Moves rows that were added at a span's least value to where they lie. */
  void spread(Span span) {
    Exact offsets = Exact.of(span.offsets());
    values.add(offsets);
    squares.add(offsets.times(Exact.of(2 * span.min())).plus(Exact.of(span.squares())));
  }

  /** A chunk's 53-bit terms fit a long, so they are summed by exponent and carried once. */
  private void addUnweighted(double[] x, int size) {
    long[] sums = BY_EXPONENT.get();
    // An error half way must not leave its sums for the next call.
    BY_EXPONENT.set(null);
    sums = sums == null ? new long[SUMS * 2 * EXPONENTS] : sums;
    long blocks = sumByExponent(x, size, sums);
    weights.add(size, 0);
    if ((sums[0] | sums[SUMS * EXPONENTS]) != 0) {
      addSubnormals(x, size, sums);
    }
    for (; blocks != 0; blocks &= blocks - 1) {
      carryBlock(sums, BLOCK * Long.numberOfTrailingZeros(blocks));
    }
    BY_EXPONENT.set(sums);
  }

  /** Answers a bit for each block of exponents that it met. */
  private static long sumByExponent(double[] x, int size, long[] sums) {
    long blocks = 0;
    for (int row = 0; row < size; row++) {
      long bits = Double.doubleToRawLongBits(x[row]);
      int top = (int) (bits >>> 52);
      long value = (bits << 11 | Long.MIN_VALUE) >>> 11;
      blocks |= 1L << (top >>> BLOCK_BITS);
      sums[SUMS * top] += value;
      sums[SUMS * top + 1] += value * value;
      sums[SUMS * top + 2] += Math.multiplyHigh(value << 5, value << 6);
    }
    return blocks;
  }

  /** These and 0 lack the leading bit that the sums by exponent gave them. */
  private void addSubnormals(double[] x, int size, long[] sums) {
    Arrays.fill(sums, 0, SUMS, 0);
    Arrays.fill(sums, SUMS * EXPONENTS, SUMS * (EXPONENTS + 1), 0);
    for (int row = 0; row < size; row++) {
      // Takes 0 round to the top, so that frequent zeros cost no branch.
      if (((Double.doubleToRawLongBits(x[row]) - 1) & Long.MAX_VALUE) < (1L << 52) - 1) {
        add(x[row], 1);
        weights.add(-1, 0);
      }
    }
  }

  private void carryBlock(long[] sums, int first) {
    for (int top = first; top < first + BLOCK; top++) {
      int at = SUMS * top;
      if (sums[at] != 0) {
        int power = top % EXPONENTS - EXPONENT_BIAS;
        values.add(top < EXPONENTS ? sums[at] : -sums[at], power);
        squares.add(sums[at + 1] - (sums[at + 2] << MANTISSA_BITS), 2 * power);
        squares.add(sums[at + 2], 2 * power + MANTISSA_BITS);
        sums[at] = 0;
        sums[at + 1] = 0;
        sums[at + 2] = 0;
      }
    }
  }

  private static long lowHalf(long a, long b) {
    return (a * b) & MANTISSA_MASK;
  }

  private static long highHalf(long a, long b) {
    return Math.multiplyHigh(a, b) << (Long.SIZE - MANTISSA_BITS) | (a * b) >>> MANTISSA_BITS;
  }
}
