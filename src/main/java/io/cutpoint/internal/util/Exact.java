package io.cutpoint.internal.util;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A binary fraction. Sums and products of doubles lose nothing in it. Immutable. */
public final class Exact {
  public static final Exact ZERO = new Exact(BigInteger.ZERO, 0);

  /** Resources for sums of products of a few doubles. */
  private static final int MOST_BITS = 1 << 14;

  private static final int QUOTIENT_BITS = 64;

  /** Odd, or zero with an exponent of 0. */
  private final BigInteger digits;

  private final int exponent;

  private Exact(BigInteger digits, int exponent) {
    int zeros = digits.getLowestSetBit();
    this.digits = zeros > 0 ? digits.shiftRight(zeros) : digits;
    this.exponent = zeros < 0 ? 0 : exponent + zeros;
  }

  public static Exact of(double finite) {
    int exponent = Math.max(Math.getExponent(finite), Double.MIN_EXPONENT) - 52;
    return finite == 0
        ? ZERO
        : new Exact(BigInteger.valueOf((long) Math.scalb(finite, -exponent)), exponent);
  }

  public static Exact read(ByteReader in) {
    int exponent = in.readInt(2 * MOST_BITS) - MOST_BITS;
    byte[] digits = in.readBytes();
    in.check(digits.length > 0 && digits.length <= MOST_BITS / 8, "a sum is out of range");
    return new Exact(new BigInteger(digits), exponent);
  }

  public void write(ByteWriter out) {
    out.writeVarLong(exponent + (long) MOST_BITS);
    out.writeBytes(digits.toByteArray());
  }

  public int signum() {
    return digits.signum();
  }

  public Exact plus(Exact other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int least = Math.min(exponent, other.exponent);
    return new Exact(
        digits.shiftLeft(exponent - least).add(other.digits.shiftLeft(other.exponent - least)),
        least);
  }

  public Exact minus(Exact other) {
    return plus(new Exact(other.digits.negate(), other.exponent));
  }

  public Exact times(Exact other) {
    return new Exact(digits.multiply(other.digits), exponent + other.exponent);
  }

  /**
   * The nearest double to the quotient, so that equal quotients give equal doubles; 0 over 0 is 0.
   */
  public double over(Exact other) {
    if (signum() == 0 || other.signum() == 0) {
      return 0;
    }
    int shift = QUOTIENT_BITS + other.digits.bitLength() - digits.bitLength();
    BigInteger[] division =
        digits
            .abs()
            .shiftLeft(Math.max(0, shift))
            .divideAndRemainder(other.digits.abs().shiftLeft(Math.max(0, -shift)));
    // A last bit of 1 tells the rounding that more follows.
    BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
    return signum()
        * other.signum()
        * Math.scalb(quotient.doubleValue(), exponent - other.exponent - shift);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Exact that && exponent == that.exponent && digits.equals(that.digits);
  }

  @Override
  public int hashCode() {
    return 31 * digits.hashCode() + exponent;
  }

  @Override
  public String toString() {
    return digits + " * 2^" + exponent;
  }
}
