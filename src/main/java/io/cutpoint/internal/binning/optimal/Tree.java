package io.cutpoint.internal.binning.optimal;

import static io.cutpoint.internal.binning.optimal.Levels.NOISE;

import io.cutpoint.internal.util.Cancellation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A Gini or squared-error tree on one column, grown best leaf first. Ties go to the left. */
final class Tree {
  private record Split(int from, int at, int to, double gain) {}

  private final Levels levels;
  private final double leastWeight;

  /** The best split of each leaf that has one, from left to right. */
  private final List<Split> open = new ArrayList<>();

  private Tree(Levels levels, double leastWeight) {
    this.levels = levels;
    this.leastWeight = Math.max(leastWeight * (1 - NOISE), Double.MIN_VALUE);
  }

  /** The boundaries between at most {@code mostLeaves} leaves of {@code leastWeight} or more. */
  static BitSet boundaries(Levels levels, int mostLeaves, double leastWeight) {
    Tree tree = new Tree(levels, leastWeight);
    tree.openLeaf(0, 0, levels.size());
    BitSet boundaries = new BitSet();
    for (int leaves = 1; leaves < mostLeaves && !tree.open.isEmpty(); leaves++) {
      Cancellation.check();
      boundaries.set(tree.splitBestLeaf());
    }
    return boundaries;
  }

  private int splitBestLeaf() {
    int best = 0;
    for (int leaf = 1; leaf < open.size(); leaf++) {
      if (clearlyExceeds(open.get(leaf).gain, open.get(best).gain)) {
        best = leaf;
      }
    }
    Split split = open.remove(best);
    openLeaf(best, split.at, split.to);
    openLeaf(best, split.from, split.at);
    return split.at;
  }

  private void openLeaf(int position, int from, int to) {
    int best = -1;
    double bestGain = -1;
    for (int at = from + 1; at < to; at++) {
      double left = levels.weight(from, at);
      double right = levels.weight(at, to);
      if (left >= leastWeight && right >= leastWeight) {
        // The fall in weighted impurity, up to a constant factor.
        double gain = levels.squaredGap(from, at, to) * left * (right / (left + right));
        if (clearlyExceeds(gain, bestGain)) {
          best = at;
          bestGain = gain;
        }
      }
    }
    if (best >= 0) {
      open.add(position, new Split(from, best, to, bestGain));
    }
  }

  private static boolean clearlyExceeds(double gain, double other) {
    return gain > other + 1000 * NOISE * Math.abs(other);
  }
}
