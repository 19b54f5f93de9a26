package io.cutpoint.internal.util;

/** Arithmetic on arrays of doubles. */
public final class Vectors {
  private Vectors() {}

  /** Over the length of the first. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
