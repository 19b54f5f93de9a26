package io.cutpoint.internal.sketch;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.math.BigInteger;

/**
 * A sum without rounding, so that it does not depend on the order of its terms. It is a fixed-point
 * number wide enough for products of three doubles.
 */
final class ExactSum {
  /** The sum is {@link #scaled} times two to the minus this. */
  static final int FRACTION_BITS = 3 * 1074;

  private static final int TOTAL_BITS = FRACTION_BITS + 3 * 1024 + 128;
  private static final long LIMB_MASK = 0xFFFFFFFFL;

  /** Each limb takes 32 bits of a term, so this many terms cannot overflow it. */
  private static final int TERMS_BETWEEN_CARRIES = 1 << 30;

  private final long[] limbs = new long[TOTAL_BITS / 32 + 3];
  private BigInteger carried = BigInteger.ZERO;
  private int terms;

  /** Adds {@code value} times two to the {@code exponent}. */
  void add(long value, int exponent) {
    int position = exponent + FRACTION_BITS;
    int limb = position >>> 5;
    int shift = position & 31;
    long rest = value >> (32 - shift);
    limbs[limb] += (value << shift) & LIMB_MASK;
    limbs[limb + 1] += rest & LIMB_MASK;
    limbs[limb + 2] += rest >> 32;
    if (++terms == TERMS_BETWEEN_CARRIES) {
      carry();
    }
  }

  void add(ExactSum other) {
    carried = carried.add(other.scaled());
  }

  BigInteger scaled() {
    carry();
    return carried;
  }

  /** How many of the fraction's bits are 0 at its end. */
  int fractionZeros() {
    int lowest = scaled().getLowestSetBit();
    return lowest < 0 ? FRACTION_BITS : Math.min(lowest, FRACTION_BITS);
  }

  void write(ByteWriter out) {
    BigInteger value = scaled();
    int zeros = Math.max(0, value.getLowestSetBit());
    out.writeVarLong(zeros);
    out.writeBytes(value.shiftRight(zeros).toByteArray());
  }

  void addFrom(ByteReader in) {
    int zeros = in.readInt(TOTAL_BITS);
    byte[] digits = in.readBytes();
    in.check(digits.length > 0 && digits.length <= TOTAL_BITS / 8, "a sum is out of range");
    carried = carried.add(new BigInteger(digits).shiftLeft(zeros));
  }

  private void carry() {
    if (terms == 0) {
      return;
    }
    // From the top, so that the numbers stay short until the last shift.
    BigInteger sum = BigInteger.ZERO;
    int lowest = limbs.length;
    for (int limb = limbs.length - 1; limb >= 0; limb--) {
      if (limbs[limb] != 0) {
        sum = sum.shiftLeft(32 * (lowest - limb)).add(BigInteger.valueOf(limbs[limb]));
        lowest = limb;
        limbs[limb] = 0;
      }
    }
    carried = carried.add(sum.shiftLeft(32 * lowest));
    terms = 0;
  }
}
