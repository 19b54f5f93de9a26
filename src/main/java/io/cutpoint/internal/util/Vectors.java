package io.cutpoint.internal.util;

import java.util.Arrays;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
  private Vectors() {}

  /** Adds to each sum the entry of a table that stands at its code. */
  public static void addLookedUp(double[] sums, int size, double[] table, char[] codes) {
    for (int i = 0; i < size; i++) {
      sums[i] += table[codes[i]];
    }
  }

  /** Over the length of the sums. */
  public static void addMultiple(double[] sums, double factor, double[] terms) {
    addMultiple(sums, factor, terms, sums.length);
  }

  public static void addMultiple(double[] sums, double factor, double[] terms, int size) {
    for (int i = 0; i < size; i++) {
      sums[i] += factor * terms[i];
    }
  }

  public static char[] select(char[] codes, int[] places) {
    char[] selected = new char[places.length];
    for (int i = 0; i < places.length; i++) {
      selected[i] = codes[places[i]];
    }
    return selected;
  }

  public static double[] select(double[] values, int[] places) {
    double[] selected = new double[places.length];
    Arrays.setAll(selected, i -> values[places[i]]);
    return selected;
  }

  /** Over the length of the first, as four sums that need not wait for each other. */
  public static double dot(double[] left, double[] right) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < left.length - 3; i += 4) {
      a += left[i] * right[i];
      b += left[i + 1] * right[i + 1];
      c += left[i + 2] * right[i + 2];
      d += left[i + 3] * right[i + 3];
    }
    for (; i < left.length; i++) {
      a += left[i] * right[i];
    }
    return (a + b) + (c + d);
  }
}
