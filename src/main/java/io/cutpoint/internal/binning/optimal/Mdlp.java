package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.util.Cancellation;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Fayyad and Irani's splits of a binary target: each must save more bits than describing it takes.
 */
final class Mdlp {
  private final Levels levels;
  private final double leastWeight;
  private final BitSet boundaries = new BitSet();

  private Mdlp(Levels levels, double leastWeight) {
    this.levels = levels;
    this.leastWeight = Math.max(leastWeight * (1 - Levels.NOISE), Double.MIN_VALUE);
  }

  static BitSet boundaries(Levels levels, double leastWeight) {
    Mdlp search = new Mdlp(levels, leastWeight);
    Deque<int[]> open = new ArrayDeque<>(List.of(new int[] {0, levels.size()}));
    while (!open.isEmpty()) {
      Cancellation.check();
      int[] range = open.pop();
      int at = search.bestSplit(range[0], range[1]);
      if (at > 0 && search.pays(range[0], at, range[1])) {
        search.boundaries.set(at);
        open.push(new int[] {range[0], at});
        open.push(new int[] {at, range[1]});
      }
    }
    return search.boundaries;
  }

  /** The leftmost boundary of least entropy; 0 if none leaves enough on both sides. */
  private int bestSplit(int from, int to) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int at = from + 1; at < to; at++) {
      if (levels.weight(from, at) >= leastWeight && levels.weight(at, to) >= leastWeight) {
        double left = nats(from, at) + nats(at, to);
        if (left < least * (1 - Levels.NOISE)) {
          best = at;
          least = left;
        }
      }
    }
    return best;
  }

  private boolean pays(int from, int at, int to) {
    double gain = nats(from, to) - nats(from, at) - nats(at, to);
    // With two classes, 3^k - 2 is 7.
    double cost =
        StrictMath.log(Math.max(1, levels.weight(from, to) - 1))
            + StrictMath.log(7)
            - 2 * (entropy(from, to) - entropy(from, at) - entropy(at, to));
    return gain > 0 && gain > cost;
  }

  private double nats(int from, int to) {
    return levels.weight(from, to) * entropy(from, to);
  }

  private double entropy(int from, int to) {
    double rate = levels.events(from, to) / levels.weight(from, to);
    return rate > 0 && rate < 1
        ? -rate * StrictMath.log(rate) - (1 - rate) * StrictMath.log(1 - rate)
        : 0;
  }
}
