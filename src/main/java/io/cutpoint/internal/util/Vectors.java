package io.cutpoint.internal.util;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
  private Vectors() {}

  /** Adds to each sum the entry of a table that stands at its code. */
  public static void addLookedUp(double[] sums, int size, double[] table, char[] codes) {
    for (int i = 0; i < size; i++) {
      sums[i] += table[codes[i]];
    }
  }

  /** Over the length of the first. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
