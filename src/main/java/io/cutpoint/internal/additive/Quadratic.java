package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An objective near the coefficients of one pass, of which the first is the intercept. */
public final class Quadratic {
  /**
   * After so many exchanges of all offending coefficients without progress, only one is exchanged.
   */
  private static final int PATIENCE = 3;

  /**
   * The best coefficients.
   *
   * @param factors of the information, without the coefficients that are held at 0
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Maximum(double[] coefficients, Cholesky factors) {}

  final Derivatives objective;

  /** Where each block's coefficients start, and where the last one's end. */
  final int[] starts;

  Quadratic(Derivatives objective, int[] starts) {
    this.objective = objective;
    this.starts = starts;
  }

  /**
   * Under signs it finds, by Judice and Pires' block pivoting, which coefficients to hold at 0 so
   * that none is positive and no held one would gain by being negative.
   */
  Maximum maximum(double[] present, boolean signs) {
    boolean[] held = new boolean[present.length];
    for (int i = 1; i < held.length; i++) {
      held[i] = signs && present[i] == 0 && objective.gradient[i] >= 0;
    }
    int fewest = Integer.MAX_VALUE;
    for (int round = 0, idle = 0; ; round++) {
      Cancellation.check();
      Cholesky factors = new Cholesky(objective.information, held);
      double[] best = present.clone();
      Arrays.setAll(best, i -> factors.isLeftOut(i) ? 0 : present[i]);
      Vectors.addMultiple(best, 1, factors.solve(gradientAt(best, present)));
      double[] slopes = signs ? gradientAt(best, present) : best;
      int[] offending =
          IntStream.range(1, held.length)
              .filter(
                  i ->
                      signs
                          && (held[i]
                              ? slopes[i] < -1e-10 * objective.information(i, i)
                              : best[i] > 0))
              .toArray();
      if (offending.length == 0 || round > 10 * held.length) {
        Arrays.stream(offending).forEach(i -> best[i] = Math.min(0, best[i]));
        return new Maximum(best, factors);
      }
      idle = offending.length < fewest ? 0 : idle + 1;
      fewest = Math.min(fewest, offending.length);
      for (int i = idle > PATIENCE ? offending.length - 1 : 0; i < offending.length; i++) {
        held[offending[i]] = !held[offending[i]];
      }
    }
  }

  private double[] gradientAt(double[] at, double[] present) {
    double[] gradient = objective.gradient.clone();
    for (int moved = 0; moved < at.length; moved++) {
      for (int i = 0; i < at.length && at[moved] != present[moved]; i++) {
        gradient[i] -= objective.information(i, moved) * (at[moved] - present[moved]);
      }
    }
    return gradient;
  }
}
