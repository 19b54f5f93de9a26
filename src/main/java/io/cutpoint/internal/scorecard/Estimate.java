package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.targets.Tally;
import java.util.stream.IntStream;

/**
 * Where the regression stands after its last accepted pass. Term 0 is the intercept.
 *
 * @param reach each term's largest WoE in size, which turns a step into a change of log-odds
 * @param at the coefficients of that pass
 * @param step Newton's step from there
 * @param variances of the coefficients; 0 for a term that is held at 0
 * @param inflation the variance inflation factors
 */
@SuppressWarnings("ArrayRecordComponent") // Estimates are passed on, never compared.
record Estimate(
    int passes,
    Tally total,
    double logLikelihood,
    double[] reach,
    double[] at,
    double[] step,
    double[] variances,
    double[] inflation) {

  /** A step that moves no log-odds by this much ends the fit; the next would be its square. */
  static final double TOLERANCE = 1e-7;

  static Estimate before(double[] reach, double[] start) {
    double[] zeros = new double[reach.length];
    return new Estimate(0, Tally.ZERO, 0, reach, start, zeros, zeros, zeros);
  }

  /** The same estimate, after a pass that was not accepted. */
  Estimate onePassLater() {
    return new Estimate(passes + 1, total, logLikelihood, reach, at, step, variances, inflation);
  }

  boolean isHeld(int term) {
    return passes > 0 && variances[term] == 0;
  }

  /** The most that the step of one term changes a row's log-odds. */
  double movement(int term) {
    return Math.abs(step[term]) * reach[term];
  }

  double largestMovement() {
    return IntStream.range(0, at.length).mapToDouble(this::movement).max().orElseThrow();
  }

  boolean hasConverged() {
    return largestMovement() < TOLERANCE;
  }

  /** Whether it has converged, with no term held anywhere but at 0. */
  boolean isMaximum() {
    return hasConverged()
        && IntStream.range(0, at.length).noneMatch(term -> isHeld(term) && at[term] != 0);
  }

  double coefficient(int term) {
    return hasConverged() ? at[term] + step[term] : at[term];
  }
}
