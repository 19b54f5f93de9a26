package io.cutpoint.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One way to cut the pre-bins, and the tie rule.
 *
 * <p>Gain is counted in whole ticks of 2^-50, so sums do not depend on their order. Each bin costs
 * about 1e-12, so of two equally good binnings the one with fewer bins wins. Scores within about
 * 1e-13 are tied, and the binning whose first differing split is further left wins.
 */
final class Segments {
  static final double TICK = 0x1p-50;
  static final long BIN_COST = 1 << 10;
  static final long TIE = 1 << 7;

  /** Stands for the gain of what is not allowed. Two of them can be added without overflow. */
  static final long IMPOSSIBLE = Long.MIN_VALUE / 2;

  /** The boundary after each bin. The last is the number of pre-bins. */
  final int[] ends;

  /** In ticks, less the cost of the bins. */
  final long gain;

  /** What is maximised: the gain less gamma's penalty. */
  final long score;

  final long smallest;
  final long largest;

  Segments(Rules rules, int[] ends) {
    this.ends = ends;
    long sum = 0;
    long least = Long.MAX_VALUE;
    long most = 0;
    for (int bin = 0; bin < ends.length; bin++) {
      int run = run(bin);
      sum += rules.candidates.gains[rules.candidates.numberOf(run)];
      least = Math.min(least, rules.runs.size(run));
      most = Math.max(most, rules.runs.size(run));
    }
    gain = sum;
    smallest = least;
    largest = most;
    score = gain - rules.penalty(largest - smallest);
  }

  int start(int bin) {
    return bin == 0 ? 0 : ends[bin - 1];
  }

  int run(int bin) {
    return Runs.id(start(bin), ends[bin]);
  }

  /** The Gini coefficient of the bins ranked by level, among the rows of the pre-bins. */
  double gini(Runs runs) {
    double pairs = 0;
    for (int bin = 0; bin < ends.length; bin++) {
      int one = run(bin);
      for (int before = 0; before < bin; before++) {
        int other = run(before);
        pairs += Math.abs(runs.level(one) - runs.level(other)) * runs.size(one) * runs.size(other);
      }
    }
    return pairs / runs.mostDisorder();
  }

  boolean beats(@Nullable Segments other) {
    if (other == null) {
      return true;
    }
    long lead = score - other.score;
    return Math.abs(lead) > TIE ? lead > 0 : Arrays.compare(ends, other.ends) < 0;
  }
}
