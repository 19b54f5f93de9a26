package io.cutpoint.internal.util;

import java.math.BigInteger;

/**
 * The number {@code digits * 2^exponent}. Sums and products of doubles lose nothing in it.
 *
 * @param digits odd, or zero with an exponent of 0
 */
public record Exact(BigInteger digits, int exponent) {
  public static final Exact ZERO = new Exact(BigInteger.ZERO, 0);
  public static final Exact ONE = new Exact(BigInteger.ONE, 0);

  /** A double is its {@link #mantissa} times two to its {@link #biasedExponent} less this. */
  public static final int EXPONENT_BIAS = 1075;

  private static final int QUOTIENT_BITS = 64;

  public Exact {
    int zeros = digits.getLowestSetBit();
    digits = zeros > 0 ? digits.shiftRight(zeros) : digits;
    exponent = zeros < 0 ? 0 : exponent + zeros;
  }

  public static Exact of(double finite) {
    long bits = Double.doubleToRawLongBits(finite);
    return finite == 0
        ? ZERO
        : new Exact(BigInteger.valueOf(mantissa(bits)), biasedExponent(bits) - EXPONENT_BIAS);
  }

  public static int biasedExponent(long bits) {
    return Math.max(1, (int) (bits >>> 52) & 0x7FF);
  }

  /** With the double's sign. */
  public static long mantissa(long bits) {
    long magnitude = (bits & Long.MAX_VALUE) - ((long) (biasedExponent(bits) - 1) << 52);
    long sign = bits >> 63;
    return (magnitude ^ sign) - sign;
  }

  /** Reads what {@link #write} wrote, within limits on the stored exponent and on the digits. */
  public static Exact read(ByteReader in, int bias, int mostExponent, int mostBits) {
    int exponent = in.readInt(mostExponent) - bias;
    byte[] digits = in.readBytes();
    in.check(digits.length > 0 && digits.length <= mostBits / 8, "a sum is out of range");
    return new Exact(new BigInteger(digits), exponent);
  }

  /** The exponent plus a bias as a varint, then the digits' bytes in two's complement. */
  public void write(ByteWriter out, int bias) {
    out.writeVarLong(exponent + (long) bias);
    out.writeBytes(digits.toByteArray());
  }

  /** As a whole number of units of two to this exponent, which must be no more than its own. */
  public BigInteger inUnits(int unitExponent) {
    return digits.shiftLeft(exponent - unitExponent);
  }

  public int signum() {
    return digits.signum();
  }

  public Exact plus(Exact other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int least = Math.min(exponent, other.exponent);
    return new Exact(inUnits(least).add(other.inUnits(least)), least);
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
}
