package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scan.LikelihoodRequest;
import io.cutpoint.internal.scan.LogisticScan;
import io.cutpoint.internal.scan.SampledLikelihood;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Maximum likelihood on the variables' WoE by Newton's method, one pass for each step. */
final class PlainRegression implements Regression {
  static final int MOST_PASSES = 40;

  /** Of a draft, which needs about 8. */
  private static final int DRAFT_PASSES = 12;

  /** No step moves a term's log-odds by more, so that one from a poor start stays in range. */
  static final double LONGEST_STEP = 5;

  /** A fall of the log-likelihood by less than this share is rounding. */
  static final double ROUNDING = 1e-10;

  /** Under separation the steps stay this long, while their gain falls below the share below. */
  static final double RUNAWAY_STEP = 0.1;

  static final double NO_GAIN = 1e-8;

  private final List<Variable> variables;
  private final boolean mayEstimate;
  private final int mostPasses;
  private boolean isDraft;
  private Estimate estimate;

  /** The coefficients of the next pass; null at the end. */
  private double @Nullable [] next;

  /** Starts from the intercept alone, so that the first pass weighs all rows alike. */
  PlainRegression(List<Variable> variables, boolean mayEstimate) {
    this(variables, atIntercept(variables), mayEstimate, MOST_PASSES);
  }

  private PlainRegression(
      List<Variable> variables, Estimate start, boolean mayEstimate, int mostPasses) {
    this.variables = variables;
    this.mayEstimate = mayEstimate;
    this.mostPasses = mostPasses;
    estimate = start;
    next = start.at();
  }

  private static Estimate atIntercept(List<Variable> variables) {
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
    return Estimate.before(reach, start);
  }

  /** A new regression with exact passes, which starts at this one's coefficients. */
  PlainRegression continued(int mostPasses) {
    double[] start =
        IntStream.rangeClosed(0, variables.size()).mapToDouble(estimate::coefficient).toArray();
    return new PlainRegression(
        variables, Estimate.before(estimate.reach(), start), false, mostPasses);
  }

  /** Whether its passes have estimated the information. */
  boolean isDraft() {
    return isDraft;
  }

  Estimate estimate() {
    return estimate;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public @Nullable Task<?> next(List<String> columns, @Nullable Event event) {
    double[] at = next;
    return at == null
        ? null
        : new Task<>(
            columns,
            new LikelihoodRequest(variables, event, at, mayEstimate),
            pass -> step(at, pass));
  }

  @Override
  public Result result() {
    List<Coefficient> terms = new ArrayList<>();
    for (Variable variable : variables) {
      int term = terms.size() + 1;
      double inflation = estimate.inflation()[term];
      terms.add(
          estimate.isHeld(term)
              ? TermWarnings.held(variable)
              : new Coefficient(
                  variable.name(),
                  estimate.coefficient(term),
                  Math.sqrt(estimate.variances()[term]),
                  inflation,
                  TermWarnings.of(estimate.coefficient(term), inflation, estimate.movement(term))));
    }
    List<Warning> warnings =
        estimate.hasConverged()
            ? List.of()
            : List.of(TermWarnings.notConverged(estimate.passes(), estimate.largestMovement()));
    return new Result(
        variables,
        new Coefficient(
            Coefficient.INTERCEPT,
            estimate.coefficient(0),
            Math.sqrt(estimate.variances()[0]),
            null,
            warnings),
        terms,
        new RegressionRecord(
            estimate.hasConverged(), estimate.passes(), estimate.logLikelihood(), estimate.total()),
        List.of());
  }

  private void step(double[] at, LogisticScan pass) {
    Regression.requireBothClasses(pass.total());
    isDraft |= pass instanceof SampledLikelihood;
    Estimate before = estimate;
    boolean isFirst = before.passes() == 0;
    if (!isFirst && pass.logLikelihood() < before.logLikelihood() * (1 + ROUNDING)) {
      double[] halfway = at.clone();
      Arrays.setAll(halfway, term -> (halfway[term] + before.at()[term]) / 2);
      goOn(halfway, before.onePassLater());
      return;
    }
    Estimate now = estimate(at, pass, before);
    boolean lostTerm =
        IntStream.rangeClosed(0, variables.size())
            .anyMatch(term -> now.isHeld(term) && !before.isHeld(term));
    if (lostTerm && !isFirst) {
      // The rows that told this term from the others are now predicted with certainty.
      goOn(null, before.onePassLater());
    } else if (now.hasConverged() || runsAway(now, pass)) {
      goOn(null, now);
    } else {
      double share = Math.min(1, LONGEST_STEP / now.largestMovement());
      double[] further = at.clone();
      Arrays.setAll(further, term -> further[term] + share * now.step()[term]);
      goOn(further, now);
    }
  }

  private void goOn(double @Nullable [] coefficients, Estimate reached) {
    estimate = reached;
    next = reached.passes() < (isDraft ? DRAFT_PASSES : mostPasses) ? coefficients : null;
  }

  private static boolean runsAway(Estimate now, LogisticScan pass) {
    double gain = Vectors.dot(pass.gradient(), now.step());
    double rarerClass = Math.min(now.total().events(), now.total().nonEvents());
    return now.largestMovement() > RUNAWAY_STEP && gain < NO_GAIN * rarerClass;
  }

  private static Estimate estimate(double[] at, LogisticScan pass, Estimate before) {
    double[][] information = pass.information();
    boolean[] held = new boolean[information.length];
    for (int term = 0; term < held.length; term++) {
      held[term] = before.isHeld(term);
    }
    Cholesky factors = new Cholesky(information, held);
    double[] variances = IntStream.range(0, held.length).mapToDouble(factors::variance).toArray();
    double[] inflation =
        IntStream.range(0, held.length)
            .mapToDouble(term -> factors.inflation(term, variances[term]))
            .toArray();
    return new Estimate(
        before.passes() + 1,
        pass.total(),
        pass.logLikelihood(),
        before.reach(),
        at,
        factors.solve(pass.gradient()),
        variances,
        inflation);
  }
}
