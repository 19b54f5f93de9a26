package io.cutpoint.internal.util;

/**
 * Sorts by a few passes of counting. A fresh JVM compiles these short loops long before it would
 * the library's sort, and they do not branch on the data.
 */
public final class RadixSort {
  private static final int MOST_DIGIT_BITS = 11;

  private RadixSort() {}

  /** The indexes of the keys, by ascending key. */
  public static int[] order(long[] keys) {
    int[] items = new int[keys.length];
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = 0; i < keys.length; i++) {
      items[i] = i;
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest - least);
    int digitBits =
        Math.min(MOST_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(items.length | 1));
    int[] sorted = items;
    int[] spare = new int[items.length];
    for (int shift = 0; shift < bits; shift += digitBits) {
      int[] from = sorted;
      sorted = spare;
      spare = from;
      distribute(from, sorted, keys, least, shift, (1 << digitBits) - 1);
    }
    return sorted;
  }

  /** One stable pass, for items that hold their own keys. */
  public static void byDigit(long[] from, long[] to, int shift, int digitBits) {
    int mask = (1 << digitBits) - 1;
    int[] starts = startsOfDigits(from, 0, shift, mask);
    for (long item : from) {
      to[starts[(int) (item >>> shift) & mask]++] = item;
    }
  }

  private static void distribute(
      int[] from, int[] to, long[] keys, long least, int shift, int mask) {
    int[] starts = startsOfDigits(keys, least, shift, mask);
    for (int item : from) {
      to[starts[(int) ((keys[item] - least) >>> shift) & mask]++] = item;
    }
  }

  private static int[] startsOfDigits(long[] keys, long least, int shift, int mask) {
    int[] starts = new int[mask + 2];
    for (long key : keys) {
      starts[((int) ((key - least) >>> shift) & mask) + 1]++;
    }
    for (int digit = 0, sum = 0; digit <= mask; digit++) {
      sum += starts[digit];
      starts[digit] = sum;
    }
    return starts;
  }
}
