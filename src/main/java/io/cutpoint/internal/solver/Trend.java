package io.cutpoint.internal.solver;

import io.cutpoint.internal.util.Named;
import java.util.List;

/** The shape that the level must take from left to right. Equal levels always qualify. */
public enum Trend implements Named {
  NONE,
  ASCENDING,
  DESCENDING,
  /** Rises, then falls. Either side may be empty. */
  PEAK,
  VALLEY,
  /** No bin's level is below the mean of its two neighbours' levels. */
  CONCAVE,
  CONVEX,
  /** Bins that end before the pre-bin of highest level ascend; the others descend. */
  PEAK_HEURISTIC,
  VALLEY_HEURISTIC,
  /** The better monotone trend, unless a peak or a valley gains clearly. */
  AUTO,
  AUTO_HEURISTIC,
  AUTO_ASC_DESC;

  /**
   * This trend, or for an automatic one the simplest that it allows, if the levels follow it; else
   * none.
   */
  public Trend foundIn(List<double[]> series) {
    List<Trend> allowed =
        switch (this) {
          case AUTO, AUTO_HEURISTIC -> List.of(ASCENDING, DESCENDING, PEAK, VALLEY);
          case AUTO_ASC_DESC -> List.of(ASCENDING, DESCENDING);
          default -> List.of(this);
        };
    return allowed.stream()
        .filter(trend -> series.stream().allMatch(trend::holds))
        .findFirst()
        .orElse(NONE);
  }

  /** Whether levels in this order follow the trend. */
  public boolean holds(double[] levels) {
    boolean turned = false;
    for (int i = 1; i < levels.length; i++) {
      double step = firstDirection() * (levels[i] - levels[i - 1]);
      double bend = i < 2 ? 0 : 2 * levels[i - 1] - levels[i - 2] - levels[i];
      turned |= step < 0 && (turnsFreely() || turnsAtExtreme());
      if ((turned ? step > 0 : step < 0)
          || (isCurved() && (this == CONCAVE ? -bend : bend) > 1e-12)) {
        return false;
      }
    }
    return true;
  }

  boolean isCurved() {
    return this == CONCAVE || this == CONVEX;
  }

  boolean turnsFreely() {
    return this == PEAK || this == VALLEY;
  }

  boolean turnsAtExtreme() {
    return this == PEAK_HEURISTIC || this == VALLEY_HEURISTIC;
  }

  /** 1 if the level starts by rising, -1 if by falling, 0 if either will do. */
  int firstDirection() {
    return switch (this) {
      case ASCENDING, PEAK, PEAK_HEURISTIC -> 1;
      case DESCENDING, VALLEY, VALLEY_HEURISTIC -> -1;
      default -> 0;
    };
  }
}
