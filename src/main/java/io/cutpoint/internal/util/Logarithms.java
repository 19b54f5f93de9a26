package io.cutpoint.internal.util;

/** In place of a method of {@link Math} that is a slow native call on Java 17. */
public final class Logarithms {
  private Logarithms() {}

  /** As accurate as {@link Math#log1p}. */
  public static double ofOnePlus(double x) {
    double sum = 1 + x;
    return Math.log(sum) - ((sum - 1) - x) / sum;
  }
}
