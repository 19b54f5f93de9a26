package io.cutpoint.internal.options;

/** The stated limits; docs/limits.md lists them. */
public final class Limits {
  public static final int OPTIONS_CHARS = 1 << 20;
  public static final int SKETCH_BYTES = 64 << 20;
  public static final int CELLS = 1 << 18;
  public static final int BINS = 1000;
  public static final int PREBINS = 1000;
  public static final int PAIR_PREBINS = 15;
  public static final int SPECIAL_CODES = 1000;
  public static final int CATEGORIES = 1_000_000;
  public static final int CATEGORY_CHARS = 8 << 20;
  public static final int COLUMNS = 1600;
  public static final int REASONS = 20;
  public static final double POINTS = 1e9;

  private Limits() {}

  /** A size in an option is a count if it is above 1, and otherwise a share of the total. */
  public static double weightOf(double size, double total) {
    return size > 1 ? size : size * total;
  }
}
