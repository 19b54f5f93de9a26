package io.cutpoint.internal.job;

/**
 * One side of a holdout.
 *
 * @param share of the rows that are held out; with 0, either side is all rows
 */
public record Side(double share, boolean isHeldOut) {
  public static final Side ALL = new Side(0, false);
}
