package io.cutpoint.internal.sketch;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Exact;
import java.math.BigInteger;

/**
 * An {@link Exact} sum that takes a term without allocating. Terms wait in a fixed-point number
 * wide enough for products of three doubles.
 */
final class ExactSum {
  private static final int FRACTION_BITS = 3 * 1074;
  private static final int TOTAL_BITS = FRACTION_BITS + 3 * 1024 + 128;
  private static final long LIMB_MASK = 0xFFFFFFFFL;

  /** Each limb takes 32 bits of a term, so this many terms cannot overflow it. */
  private static final int TERMS_BETWEEN_CARRIES = 1 << 30;

  private final long[] limbs = new long[TOTAL_BITS / 32 + 3];
  private Exact carried = Exact.ZERO;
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

  void add(Exact term) {
    carried = carried.plus(term);
  }

  Exact value() {
    carry();
    return carried;
  }

  void write(ByteWriter out) {
    // This format gives 0 a stored exponent of 0.
    value().write(out, value().signum() == 0 ? 0 : FRACTION_BITS);
  }

  void addFrom(ByteReader in) {
    add(Exact.read(in, FRACTION_BITS, TOTAL_BITS, TOTAL_BITS));
  }

  private void carry() {
    if (terms == 0) {
      return;
    }
    // From the top, so that the numbers stay short.
    BigInteger sum = BigInteger.ZERO;
    int lowest = limbs.length;
    for (int limb = limbs.length - 1; limb >= 0; limb--) {
      if (limbs[limb] != 0) {
        sum = sum.shiftLeft(32 * (lowest - limb)).add(BigInteger.valueOf(limbs[limb]));
        lowest = limb;
        limbs[limb] = 0;
      }
    }
    add(new Exact(sum, 32 * lowest - FRACTION_BITS));
    terms = 0;
  }
}
