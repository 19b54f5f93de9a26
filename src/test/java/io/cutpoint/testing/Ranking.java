package io.cutpoint.testing;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The figures of a score by sorting its rows, as an oracle. A high score means an event. */
public final class Ranking {
  private final double[] scores;
  private final double[] targets;
  private final double[] weights;

  /** The scores must ascend. */
  public Ranking(double[] scores, double[] targets, double[] weights) {
    this.scores = scores;
    this.targets = targets;
    this.weights = weights;
  }

  /** Of rows {@code (score, target, weight)} in any order. */
  public static Ranking of(List<Object[]> rows) {
    List<Object[]> sorted =
        rows.stream().sorted(comparingDouble(row -> ((Number) row[0]).doubleValue())).toList();
    return new Ranking(column(sorted, 0), column(sorted, 1), column(sorted, 2));
  }

  private static double[] column(List<Object[]> rows, int index) {
    return rows.stream().mapToDouble(row -> ((Number) row[index]).doubleValue()).toArray();
  }

  /** Mann and Whitney's statistic, from the mid-ranks of the events. */
  public double auc() {
    double ranks = 0;
    double before = 0;
    for (int from = 0, to = 0; from < scores.length; from = to) {
      double tied = 0;
      double events = 0;
      for (; to < scores.length && scores[to] == scores[from]; to++) {
        tied += weights[to];
        events += weights[to] * targets[to];
      }
      ranks += events * (before + tied / 2);
      before += tied;
    }
    return (ranks - weightOf(1) * weightOf(1) / 2) / (weightOf(1) * weightOf(0));
  }

  public double ks() {
    double[] steps = {1 / weightOf(0), -1 / weightOf(1)};
    double gap = 0;
    double widest = 0;
    for (int row = 0; row < scores.length; row++) {
      gap += weights[row] * steps[(int) targets[row]];
      if (row == scores.length - 1 || scores[row] < scores[row + 1]) {
        widest = Math.max(widest, Math.abs(gap));
      }
    }
    return widest;
  }

  public double brier() {
    return meanLoss(p -> (1 - p) * (1 - p));
  }

  public double logLoss() {
    return meanLoss(p -> -Math.log(p));
  }

  /** The loss is a function of the probability that a row gave to its own class. */
  private double meanLoss(DoubleUnaryOperator loss) {
    double sum = 0;
    for (int row = 0; row < scores.length; row++) {
      sum += weights[row] * loss.applyAsDouble(targets[row] == 1 ? scores[row] : 1 - scores[row]);
    }
    return sum / (weightOf(0) + weightOf(1));
  }

  public double weightOf(int target) {
    double sum = 0;
    for (int row = 0; row < scores.length; row++) {
      sum += targets[row] == target ? weights[row] : 0;
    }
    return sum;
  }
}
