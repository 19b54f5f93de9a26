package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link WoeLikelihood} whose sums over pairs of terms come from a sample of the rows. The
 * likelihood and the gradient are exact, so that its steps end at the same maximum.
 */
public final class SampledLikelihood extends LogisticScan {
  /** With fewer, the pairs cost little. */
  private static final int LEAST_VARIABLES = 40;

  /** With so many, each step leaves about a thirtieth of the way to go. */
  private static final int ROWS_FOR_A_VARIABLE = 1000;

  /** A larger share of the rows would not repay the further passes. */
  private static final int LEAST_ONE_IN = 4;

  private final LikelihoodRequest request;
  private final int oneIn;

  /** By variable and slot. */
  private final List<double[]> woes;

  /** The information's diagonal, over all rows, since a sample may miss a rare bin. */
  private final double[] diagonal = new double[terms];

  private final WoeLikelihood sample;

  /** The rows that are to come before the next one of the sample. */
  private int skip;

  SampledLikelihood(LikelihoodRequest request, int oneIn) {
    super(request.variables(), request.event(), request.coefficients().length, 0);
    this.request = request;
    this.oneIn = oneIn;
    woes = scorers.stream().map(scorer -> scorer.bySlot(Scorecard::woeOf)).toList();
    sample = new WoeLikelihood(request);
  }

  /** The sample takes one row in so many; 1 if it is not worth taking. */
  static int oneIn(long rows, int variables) {
    int oneIn = (int) (rows / ROWS_FOR_A_VARIABLE / variables);
    return variables >= LEAST_VARIABLES && oneIn >= LEAST_ONE_IN ? oneIn : 1;
  }

  @Override
  void add(char[][] slots, double[] weights) {
    int rows = weights.length;
    double[] logOdds = new double[rows];
    Arrays.fill(logOdds, request.coefficients()[0]);
    for (int term = 1; term < terms; term++) {
      double[] parts = new double[woes.get(term - 1).length];
      Vectors.addMultiple(parts, request.coefficients()[term], woes.get(term - 1));
      Vectors.addLookedUp(logOdds, rows, parts, slots[term - 1]);
    }
    double[] residuals = new double[rows];
    double[] variances = new double[rows];
    addLikelihood(logOdds, weights, 0, rows, residuals, variances);
    addTerm(0, new double[] {1}, new char[rows], residuals, variances);
    for (int term = 1; term < terms; term++) {
      Cancellation.check();
      addTerm(term, woes.get(term - 1), slots[term - 1], residuals, variances);
    }
    addSample(slots, weights);
  }

  private void addTerm(
      int term, double[] bySlot, char[] slots, double[] residuals, double[] variances) {
    double gradient = 0;
    double information = 0;
    for (int row = 0; row < residuals.length; row++) {
      double value = bySlot[slots[row]];
      gradient += residuals[row] * value;
      information += variances[row] * value * value;
    }
    sums[GRADIENT + term] += gradient;
    diagonal[term] += information;
  }

  private void addSample(char[][] slots, double[] weights) {
    int[] rows = IntStream.iterate(skip, row -> row < weights.length, row -> row + oneIn).toArray();
    skip = Math.floorMod(skip - weights.length, oneIn);
    sample.add(
        Arrays.stream(slots).map(column -> Vectors.select(column, rows)).toArray(char[][]::new),
        Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray());
  }

  /** Scales the sample's information, term by term, to the diagonal of all rows. */
  @Override
  void settle() {
    double[][] sampled = sample.information();
    double[] scales = new double[terms];
    for (int term = 0; term < terms; term++) {
      scales[term] = sampled[term][term] > 0 ? Math.sqrt(diagonal[term] / sampled[term][term]) : 0;
      for (int other = 0; other < term; other++) {
        sums[rowStart(term) + other] += scales[term] * scales[other] * sampled[term][other];
      }
      sums[rowStart(term) + term] += diagonal[term];
    }
    Arrays.fill(diagonal, 0);
    Arrays.fill(sample.sums, 0);
  }
}
