package io.cutpoint.internal.solver;

import java.util.List;

/**
 * Rectangles that may be bins, and what is asked of a tiling of the grid with them.
 *
 * @param across binds bins that touch side by side, and {@code upwards} those on top of each other
 * @param gamma the price of the gap between the largest and the smallest bin's share
 */
public record TilingProblem(
    int columns,
    int rows,
    List<Tile> tiles,
    Slope across,
    Slope upwards,
    int minBins,
    int maxBins,
    double gamma,
    double timeLimitSeconds) {
  /** A possible bin. */
  public record Tile(Rectangle area, double gain, double level, double share) {}

  /**
   * A trend along one axis.
   *
   * @param direction 1 if the level must rise, -1 if it must fall, and 0 if it is free
   * @param least the level must change by more than this
   */
  public record Slope(int direction, double least) {
    boolean allows(Tile before, Tile after) {
      return direction == 0 || direction * (after.level - before.level) > least;
    }
  }
}
