package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.BinLikelihood;
import io.cutpoint.internal.scan.BinLikelihoodRequest;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regression with a ridge, constrained signs or steps between bins, which drops the variables
 * that it does not need. Each pass is a step of Newton's method within the constraints.
 */
final class PenalizedRegression implements Regression {
  /** The information matrix of so many bins takes 36 MB. */
  static final int MOST_BINS = 3000;

  /** Once a step moves no log-odds further, the fit is near enough to judge its variables. */
  private static final double NEAR = 0.2;

  private final Options options;
  private final Set<String> kept;
  private final boolean signs;
  private List<VariableTerms> terms;
  private double intercept;
  private @Nullable Pruning pruning;

  /** The deviance that chance gives to one figure: above 1 where weights stand for sampling. */
  private double unit = 1;

  private Tally total = Tally.ZERO;
  private Penalty penalty = new Penalty(0, 0);

  private int passes;
  private double[] movements = {Double.POSITIVE_INFINITY};
  private @Nullable Accepted accepted;
  private boolean isDone;

  /** The last pass that did not lower the objective. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Accepted(double[] coefficients, BinLikelihood pass) {}

  PenalizedRegression(List<Variable> variables, Options options, Set<String> kept) {
    this.options = options;
    this.kept = kept;
    boolean joint = options.is(Option.POINTS, "joint");
    signs = joint || options.flag(Option.CONSTRAIN_SIGNS);
    terms = variables.stream().map(variable -> new VariableTerms(variable, joint)).toList();
    Tally binned = Tally.sum(variables.get(0).counts().unweighted());
    intercept = binned.hasBothClasses() ? Math.log(binned.events() / binned.nonEvents()) : 0;
  }

  @Override
  public List<Variable> variables() {
    return terms.stream().map(each -> each.variable).toList();
  }

  @Override
  public @Nullable Task<?> next(List<String> columns, @Nullable Event event) {
    DoubleStream logOdds =
        terms.stream().flatMapToDouble(each -> Arrays.stream(each.logOdds(each.coefficients)));
    return isDone
        ? null
        : new Task<>(
            columns,
            new BinLikelihoodRequest(
                variables(),
                event,
                DoubleStream.concat(DoubleStream.of(intercept), logOdds).toArray()),
            this::step);
  }

  private void step(BinLikelihood pass) {
    Regression.requireBothClasses(pass.total());
    isDone = ++passes >= 2 * PlainRegression.MOST_PASSES && accepted != null;
    double[] present = coefficients();
    if (accepted != null
        && objective(present, pass)
            < objective(accepted.coefficients, accepted.pass)
                - PlainRegression.ROUNDING * Math.abs(pass.logLikelihood())) {
      moveFrom(accepted.coefficients, present, isDone ? 0 : 0.5);
      return;
    }
    accepted = new Accepted(present, pass);
    if (pruning == null) {
      pruning = begin(pass);
      if (keepOnly(pruning.uncorrelated(variables()))) {
        return;
      }
    }
    Quadratic quadratic = new Quadratic(pass, terms);
    if (largestMovement() > NEAR) {
      penalty =
          new Penalty(
              unit * options.number(Option.PENALTY),
              options.flag(Option.ROBUST) ? quadratic.at(0, 0) : 0);
    }
    penalty.takeOff(quadratic, terms, present);
    double[] maximum = quadratic.maximum(present, signs);
    measureMovements(present, maximum);
    double[] step =
        IntStream.range(0, present.length).mapToDouble(i -> maximum[i] - present[i]).toArray();
    double rarerClass = Math.min(pass.total().events(), pass.total().nonEvents());
    boolean runsAway =
        largestMovement() > PlainRegression.RUNAWAY_STEP
            && Vectors.dot(quadratic.gradient, step) < PlainRegression.NO_GAIN * rarerClass;
    moveFrom(
        present,
        maximum,
        runsAway ? 0 : Math.min(1, PlainRegression.LONGEST_STEP / largestMovement()));
    if (!isDone && (largestMovement() < NEAR || runsAway || passes > PlainRegression.MOST_PASSES)) {
      double explained = 2 * (pass.logLikelihood() - Regression.likelihoodOfRate(total));
      boolean changed =
          keepOnly(
              pruning.useful(
                  variables(), new Elimination(quadratic, maximum), signs, unit, explained));
      changed |= rightSigns();
      isDone |= !changed && (runsAway || largestMovement() < Estimate.TOLERANCE);
    }
  }

  private Pruning begin(BinLikelihood pass) {
    total = pass.total();
    Tally squares = pass.squaredWeights();
    double rate = total.eventRate();

    if (options.is(Option.WEIGHT_TYPE, "sampling")) {
      unit =
          (squares.events() * (1 - rate) * (1 - rate) + squares.nonEvents() * rate * rate)
              / total.information();
    }
    return new Pruning(options, kept, variables(), byWoe(pass));
  }

  private Quadratic byWoe(BinLikelihood pass) {
    return new Quadratic(
        pass, variables().stream().map(variable -> new VariableTerms(variable, false)).toList());
  }

  /** Tells whether any variable had to start over. */
  private boolean rightSigns() {
    List<VariableTerms> before = terms;
    terms = before.stream().map(VariableTerms::withRightSign).toList();
    accepted = terms.equals(before) ? accepted : null;
    return !terms.equals(before);
  }

  /** Tells whether any variable went. */
  private boolean keepOnly(List<Variable> staying) {
    if (staying.size() == terms.size()) {
      return false;
    }
    terms = terms.stream().filter(each -> staying.contains(each.variable)).toList();
    isDone |= terms.isEmpty();

    accepted = null;
    return true;
  }

  private double objective(double[] coefficients, BinLikelihood pass) {
    return pass.logLikelihood() - penalty.of(terms, coefficients);
  }

  private double[] coefficients() {
    return DoubleStream.concat(
            DoubleStream.of(intercept),
            terms.stream().flatMapToDouble(each -> Arrays.stream(each.coefficients)))
        .toArray();
  }

  private void moveFrom(double[] from, double[] to, double share) {
    intercept = from[0] + share * (to[0] - from[0]);
    int next = 1;
    for (VariableTerms each : terms) {
      for (int term = 0; term < each.coefficients.length; term++, next++) {
        each.coefficients[term] =
            share == 1 ? to[next] : from[next] + share * (to[next] - from[next]);
      }
    }
  }

  /**
   * How far the step changes a row's log-odds: through the intercept, then through each variable.
   */
  private void measureMovements(double[] from, double[] to) {
    movements = new double[terms.size() + 1];
    movements[0] = Math.abs(to[0] - from[0]);
    for (int i = 0, first = 1; i < terms.size(); first += terms.get(i++).coefficients.length) {
      double[] step =
          IntStream.range(first, first + terms.get(i).coefficients.length)
              .mapToDouble(term -> to[term] - from[term])
              .toArray();
      movements[i + 1] =
          Arrays.stream(terms.get(i).logOdds(step)).map(Math::abs).max().orElseThrow();
    }
  }

  private double largestMovement() {
    return Arrays.stream(movements).max().orElseThrow();
  }

  @Override
  public Result result() {
    List<LeftOut> dropped = Objects.requireNonNull(pruning).dropped();
    if (accepted == null) {
      return Result.withoutVariables(total, passes, dropped);
    }
    BinLikelihood pass = accepted.pass;
    Cholesky factors = new Cholesky(byWoe(pass).information, new boolean[terms.size() + 1]);
    List<Coefficient> coefficients = new ArrayList<>();
    for (VariableTerms each : terms) {
      int term = coefficients.size() + 1;
      double variance = factors.variance(term);
      Double inflation = variance > 0 ? (Double) factors.inflation(term, variance) : null;
      boolean isSteadied = inflation == null || options.number(Option.PENALTY) > 0;
      Coefficient coefficient =
          each.isIdle() && (variance == 0 || TermWarnings.isConstant(each.variable))
              ? TermWarnings.held(each.variable)
              : new Coefficient(
                  each.variable.name(),
                  each.slope(),
                  standardError(variance),
                  inflation,
                  each.isIdle()
                      ? List.of(
                          FindingCode.ADDS_NOTHING.warning(
                              "it was kept, but adds nothing beside the other variables"))
                      : TermWarnings.of(
                          each.slope(),
                          isSteadied ? 1 : Objects.requireNonNull(inflation),
                          movements[term]));
      coefficients.add(coefficient.plus(TermWarnings.ofDate(each.variable)));
    }
    boolean converged = largestMovement() < Estimate.TOLERANCE;
    List<Warning> warnings =
        converged ? List.of() : List.of(TermWarnings.notConverged(passes, largestMovement()));
    return new Result(
        terms.stream().map(VariableTerms::fitted).toList(),
        new Coefficient(
            Coefficient.INTERCEPT, intercept, standardError(factors.variance(0)), null, warnings),
        coefficients,
        new RegressionRecord(converged, passes, pass.logLikelihood(), pass.total()),
        dropped);
  }

  /** The usual formula holds only for plain maximum likelihood on variables chosen without it. */
  private @Nullable Double standardError(double variance) {
    boolean isPlain =
        options.number(Option.PENALTY) == 0
            && !options.flag(Option.ROBUST)
            && options.is(Option.POINTS, "woe")
            && options.is(Option.SELECTION_METHOD, "none")
            && !options.has(Option.MAX_VARIABLES)
            && terms.stream().noneMatch(each -> signs && each.isIdle());
    return isPlain && variance > 0 ? (Double) Math.sqrt(unit * variance) : null;
  }
}
