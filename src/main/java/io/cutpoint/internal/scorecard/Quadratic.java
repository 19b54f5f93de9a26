package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.scan.BinLikelihood;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A regression's objective near its present coefficients, as one pass shows it. Term 0 is the
 * intercept, and each variable's terms follow in turn.
 */
final class Quadratic {
  /** After so many exchanges of all offending terms without progress, only one is exchanged. */
  private static final int PATIENCE = 3;

  final double[] gradient;

  /** The lower triangle of the negated Hessian. */
  final double[][] information;

  /** Where each variable's terms start, and where the last one's end. */
  final int[] starts;

  /** Sums the derivatives by each bin into those by each term. */
  Quadratic(BinLikelihood pass, List<VariableTerms> variables) {
    starts = new int[variables.size() + 1];
    starts[0] = 1;
    List<double[]> values = new ArrayList<>(List.of(new double[] {1}));
    List<Integer> firstBins = new ArrayList<>(List.of(0));
    for (int i = 0, bin = 1; i < variables.size(); bin += variables.get(i++).outcomes()) {
      values.addAll(Arrays.asList(variables.get(i).values));
      firstBins.addAll(Collections.nCopies(variables.get(i).values.length, bin));
      starts[i + 1] = values.size();
    }
    double[] byBin = pass.gradient();
    double[][] byBins = pass.information();
    gradient = new double[values.size()];
    information = new double[values.size()][];
    for (int term = 0; term < gradient.length; term++) {
      Cancellation.check();
      double[] own = values.get(term);
      int first = firstBins.get(term);
      double[] withBins = new double[first + own.length];
      for (int k = 0; k < own.length; k++) {
        gradient[term] += own[k] * byBin[first + k];
        for (int bin = 0; bin <= first + k; bin++) {
          withBins[bin] += own[k] * byBins[first + k][bin];
        }
      }
      information[term] = new double[term + 1];
      for (int other = 0; other <= term; other++) {
        int from = firstBins.get(other);
        information[term][other] =
            Vectors.dot(
                values.get(other),
                Arrays.copyOfRange(withBins, from, from + values.get(other).length));
      }
    }
  }

  double at(int first, int second) {
    return information[Math.max(first, second)][Math.min(first, second)];
  }

  /** Of two terms, with each row weighed by its variance. 0 if one is constant. */
  double correlation(int first, int second) {
    double product = covariance(first, first) * covariance(second, second);
    return product > 1e-20 * at(first, first) * at(second, second)
        ? covariance(first, second) / Math.sqrt(product)
        : 0;
  }

  private double covariance(int first, int second) {
    return at(first, second) - at(first, 0) * at(second, 0) / at(0, 0);
  }

  /**
   * The coefficients at the maximum. Under signs it finds, by Judice and Pires' block pivoting,
   * which terms to hold at 0 so that none is positive and no held one would gain by being negative.
   */
  double[] maximum(double[] present, boolean signs) {
    double[] right = gradient.clone();
    for (int term = 0; term < right.length; term++) {
      for (int other = 0; other < right.length; other++) {
        right[term] += at(term, other) * present[other];
      }
    }
    boolean[] held = new boolean[right.length];
    for (int term = 1; term < held.length; term++) {
      held[term] = signs && present[term] == 0 && gradient[term] >= 0;
    }
    int fewest = Integer.MAX_VALUE;
    for (int round = 0, idle = 0; ; round++) {
      Cancellation.check();
      double[] solution = new Cholesky(information, held).solve(right);
      int[] offending =
          IntStream.range(1, held.length)
              .filter(term -> signs && offends(term, held[term], solution, right))
              .toArray();
      if (offending.length == 0 || round > 10 * held.length) {
        Arrays.stream(offending).forEach(term -> solution[term] = Math.min(0, solution[term]));
        return solution;
      }
      idle = offending.length < fewest ? 0 : idle + 1;
      fewest = Math.min(fewest, offending.length);
      for (int i = idle > PATIENCE ? offending.length - 1 : 0; i < offending.length; i++) {
        held[offending[i]] = !held[offending[i]];
      }
    }
  }

  private boolean offends(int term, boolean isHeld, double[] solution, double[] right) {
    if (!isHeld) {
      return solution[term] > 0;
    }
    double slope = right[term];
    for (int other = 0; other < solution.length; other++) {
      slope -= at(term, other) * solution[other];
    }
    return slope < -1e-10 * at(term, term);
  }
}
