package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.Scorecard;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Rounds points so that the lowest and highest possible scores stay what they were. */
final class Rounding {
  private Rounding() {}

  static Scorecard keepingEnds(Scorecard card, double min, double max) {
    double[] lowest = Points.lowest(card);
    double[] highest = Points.highest(card);
    double[] floors = new double[lowest.length];
    double[] ceilings = new double[lowest.length];
    Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
    double[] lows = toSum(lowest, min, floors, ceilings);
    // A variable with one level of points must keep just one.
    Arrays.setAll(ceilings, i -> lowest[i] == highest[i] ? lows[i] : Double.POSITIVE_INFINITY);
    double[] highs = toSum(highest, max, lows, ceilings);
    return Points.assign(
        card,
        0,
        (i, bin) -> {
          double points = Scorecard.pointsOf(bin);
          if (points == lowest[i] || points == highest[i]) {
            return points == lowest[i] ? lows[i] : highs[i];
          }
          return Math.max(lows[i], Math.min(Math.rint(points), highs[i]));
        });
  }

  /** The whole numbers within the bounds that have this sum and the least squared change. */
  private static double[] toSum(double[] exact, double sum, double[] floors, double[] ceilings) {
    double[] whole = new double[exact.length];
    Arrays.setAll(whole, i -> Math.max(floors[i], Math.min(Math.rint(exact[i]), ceilings[i])));
    long lacking = Math.round(sum - Arrays.stream(whole).sum());
    int step = Long.signum(lacking);
    for (long moved = 0; moved < Math.abs(lacking); moved++) {
      int cheapest =
          IntStream.range(0, whole.length)
              .filter(i -> whole[i] + step >= floors[i] && whole[i] + step <= ceilings[i])
              .boxed()
              .min(Comparator.comparingDouble(i -> step * (whole[i] - exact[i])))
              .orElseThrow();
      whole[cheapest] += step;
    }
    return whole;
  }
}
