package io.cutpoint.internal.binning.robust;

import java.util.Random;

/**
 * The numbers that {@link Random} is specified to give, without the atomic update that makes it
 * safe for threads and is most of its cost.
 */
@SuppressWarnings("serial")
final class UnsharedRandom extends Random {
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final int STATE_BITS = 48;

  private long state;

  UnsharedRandom(long seed) {
    super(seed);
    state = seed ^ MULTIPLIER;
  }

  @Override
  protected int next(int bits) {
    state = (state * MULTIPLIER + 0xB) & ((1L << STATE_BITS) - 1);
    return (int) (state >>> (STATE_BITS - bits));
  }
}
