package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.Likelihood;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Logistic regression by Newton's method, one pass over the rows for each step. */
final class Regression {
  private static final int MOST_PASSES = 40;

  /** No step moves a term's log-odds by more, so that one from a poor start stays in range. */
  private static final double LONGEST_STEP = 5;

  /** A fall of the log-likelihood by less than this share is rounding. */
  private static final double ROUNDING = 1e-10;

  /** Under separation the steps stay this long, while their gain falls below the share below. */
  static final double RUNAWAY_STEP = 0.1;

  private static final double NO_GAIN = 1e-8;

  private Estimate estimate;

  /** The coefficients of the next pass; null at the end. */
  private double @Nullable [] next;

  /** Starts from the intercept alone, so that the first pass weighs all rows alike. */
  Regression(List<Variable> variables) {
    double[] reach = new double[variables.size() + 1];
    reach[0] = 1;
    for (int term = 1; term < reach.length; term++) {
      for (ModelBin bin : variables.get(term - 1).outcomes()) {
        reach[term] = Math.max(reach[term], Math.abs(Scorecard.woeOf(bin)));
      }
    }
    double[] start = new double[reach.length];
    Tally total = variables.get(0).total();
    start[0] = total.hasBothClasses() ? Math.log(total.events() / total.nonEvents()) : 0;
    next = start;
    estimate = Estimate.before(reach);
  }

  double @Nullable [] next() {
    return next;
  }

  Estimate estimate() {
    return estimate;
  }

  void step(Likelihood pass) {
    requireBothClasses(pass.total());
    Estimate before = estimate;
    boolean isFirst = before.passes() == 0;
    if (!isFirst && pass.logLikelihood() < before.logLikelihood() * (1 + ROUNDING)) {
      double[] halfway = pass.coefficients();
      Arrays.setAll(halfway, term -> (halfway[term] + before.at()[term]) / 2);
      goOn(halfway, before.onePassLater());
      return;
    }
    Estimate now = estimate(pass, before);
    boolean lostTerm =
        IntStream.range(0, pass.terms()).anyMatch(term -> now.isHeld(term) && !before.isHeld(term));
    if (lostTerm && !isFirst) {
      // The rows that told this term from the others are now predicted with certainty.
      goOn(null, before.onePassLater());
    } else if (now.hasConverged() || runsAway(now, pass)) {
      goOn(null, now);
    } else {
      double share = Math.min(1, LONGEST_STEP / now.largestMovement());
      double[] further = pass.coefficients();
      Arrays.setAll(further, term -> further[term] + share * now.step()[term]);
      goOn(further, now);
    }
  }

  private void goOn(double @Nullable [] coefficients, Estimate reached) {
    estimate = reached;
    next = reached.passes() < MOST_PASSES ? coefficients : null;
  }

  private static boolean runsAway(Estimate now, Likelihood pass) {
    double gain = Likelihood.dot(pass.gradient(), now.step());
    double rarerClass = Math.min(now.total().events(), now.total().nonEvents());
    return now.largestMovement() > RUNAWAY_STEP && gain < NO_GAIN * rarerClass;
  }

  private static Estimate estimate(Likelihood pass, Estimate before) {
    double[][] information = pass.information();
    boolean[] held = new boolean[pass.terms()];
    for (int term = 0; term < held.length; term++) {
      held[term] = before.isHeld(term);
    }
    Cholesky factors = new Cholesky(information, held);
    double[] variances = new double[pass.terms()];
    double[] inflation = new double[pass.terms()];
    for (int term = 0; term < variances.length; term++) {
      variances[term] = factors.variance(term);
      double mean = information[term][0] / information[0][0];
      inflation[term] = variances[term] * (information[term][term] - mean * information[term][0]);
    }
    return new Estimate(
        before.passes() + 1,
        pass.total(),
        pass.logLikelihood(),
        before.reach(),
        pass.coefficients(),
        factors.solve(pass.gradient()),
        variances,
        inflation);
  }

  private static void requireBothClasses(Tally total) {
    if (!total.hasBothClasses()) {
      String lacking =
          total.labelled() == 0
              ? "rows with a target and a weight"
              : total.events() == 0 ? "events" : "non-events";
      throw Errors.fitFailed(
          "the relation has no "
              + lacking
              + ", and a scorecard needs both classes; check the target and the option \"event\"");
    }
  }
}
