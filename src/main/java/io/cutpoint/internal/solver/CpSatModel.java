package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The CP-SAT model: one Boolean for each possible bin, and the chosen bins form a path over the
 * pre-bins. Which bins may follow which is worked out exactly beforehand and stated as clauses, so
 * only the objective is rounded.
 */
final class CpSatModel {
  private static final long MOST_LITERALS = 5_000_000;

  /** CP-SAT refuses sums that could overflow. */
  private static final double GREATEST_SUM = 0x1p59;

  private record Bin(int start, int end, int run, long gain, BoolVar chosen) {}

  final CpModel model = new CpModel();
  private final Rules rules;
  private final Runs runs;
  private final TrendAutomaton shape;
  private final List<Bin> bins = new ArrayList<>();
  private final List<List<Bin>> startingAt = new ArrayList<>();
  private final List<List<Bin>> endingAt = new ArrayList<>();
  private final LinearExprBuilder score = LinearExpr.newBuilder();
  private final double ticksPerUnit;
  private long literals;

  /** Models the candidates to which {@code gains} gives a value. */
  CpSatModel(Rules rules, TrendAutomaton shape, long[] gains) {
    this.rules = rules;
    this.shape = shape;
    runs = rules.runs;
    addBins(gains);
    addPath();
    for (Bin bin : bins) {
      Cancellation.check();
      if (rules.testsAllPairs) {
        excludeSimilar(bin);
      }
    }
    addTrend();
    double sum = 3.0 * rules.penalty(runs.size(runs.whole()));
    for (Bin bin : bins) {
      sum += Math.abs((double) bin.gain);
    }
    ticksPerUnit = Math.max(1, Math.scalb(2.0, Math.getExponent(sum / GREATEST_SUM)));
    for (Bin bin : bins) {
      score.addTerm(bin.chosen, units(bin.gain));
    }
    if (rules.penalisesSpread()) {
      penaliseSpread();
    }
    model.maximize(score);
  }

  private long units(long ticks) {
    return Math.round(ticks / ticksPerUnit);
  }

  private void addBins(long[] gains) {
    Candidates candidates = rules.candidates;
    for (int boundary = 0; boundary <= runs.preBins; boundary++) {
      startingAt.add(new ArrayList<>());
      endingAt.add(new ArrayList<>());
    }
    for (int start = 0; start < runs.preBins; start++) {
      Cancellation.check();
      for (int i = candidates.firstAt(start); i < candidates.countFrom(start); i++) {
        if (gains[i] != IMPOSSIBLE) {
          Bin bin =
              new Bin(start, candidates.end(i), candidates.runs[i], gains[i], model.newBoolVar(""));
          bins.add(bin);
          startingAt.get(start).add(bin);
          endingAt.get(bin.end).add(bin);
        }
      }
    }
  }

  private void addPath() {
    model.addEquality(count(startingAt.get(0)), 1);
    for (int boundary = 1; boundary < runs.preBins; boundary++) {
      model.addEquality(count(endingAt.get(boundary)), count(startingAt.get(boundary)));
    }
    for (int preBin = 0; preBin < runs.preBins; preBin++) {
      int i = preBin;
      model.addExactlyOne(select(bins, bin -> bin.start <= i && i < bin.end));
    }
    model.addLinearConstraint(count(bins), rules.minBins, rules.maxBins);
  }

  private void addTrend() {
    Literal turnedBefore = model.falseLiteral();
    for (int middle = 1; middle < runs.preBins; middle++) {
      if (shape.trend.turnsFreely()) {
        Literal turned = model.newBoolVar("");
        model.addImplication(turnedBefore, turned);
        turnedBefore = turned;
      }
      for (Bin left : endingAt.get(middle)) {
        Cancellation.check();
        if (shape.trend.turnsFreely()) {
          needNext(left, turnedBefore.not(), right -> next(0, left, right) == 0);
          needNext(left, turnedBefore, right -> next(1, left, right) == 1);
        } else {
          needNext(
              left, model.trueLiteral(), right -> next(0, left, right) != TrendAutomaton.BROKEN);
        }
        if (shape.trend.isCurved()) {
          addCurvature(left);
        }
      }
    }
  }

  private void addCurvature(Bin middle) {
    for (Bin left : endingAt.get(middle.start)) {
      needNext(middle, left.chosen, right -> shape.bends(left.run, middle.run, right.run));
    }
  }

  private int next(int state, Bin left, Bin right) {
    return shape.next(state, left.start, left.end, right.end);
  }

  /** If {@code bin} is chosen and {@code condition} holds, the next bin is an allowed one. */
  private void needNext(Bin bin, Literal condition, Predicate<Bin> allowed) {
    List<Literal> clause = select(startingAt.get(bin.end), allowed);
    if (clause.size() < startingAt.get(bin.end).size()) {
      clause.add(bin.chosen.not());
      clause.add(condition.not());
      model.addBoolOr(clause);
    }
  }

  private void excludeSimilar(Bin left) {
    List<Literal> similar =
        select(bins, right -> right.start > left.end && !rules.distinct(left.run, right.run));
    similar.replaceAll(Literal::not);
    model.addBoolAnd(similar).onlyEnforceIf(left.chosen);
  }

  /**
   * Charges for each step between neighbouring sizes that lies between the smallest and the largest
   * bin. Two integers would say the same, but the solver creeps through ranges as wide as theirs.
   */
  private void penaliseSpread() {
    long[] sizes = bins.stream().mapToLong(bin -> runs.size(bin.run)).sorted().distinct().toArray();
    BoolVar[] someAbove = new BoolVar[Math.max(0, sizes.length - 1)];
    BoolVar[] someBelow = new BoolVar[someAbove.length];
    for (int step = 0; step < someAbove.length; step++) {
      someAbove[step] = model.newBoolVar("");
      someBelow[step] = model.newBoolVar("");
      if (step > 0) {
        model.addImplication(someAbove[step], someAbove[step - 1]);
        model.addImplication(someBelow[step - 1], someBelow[step]);
      }
      // Some bin is always on one side of a step, so this is zero unless both sides have one.
      long price = units(rules.penalty(sizes[step + 1])) - units(rules.penalty(sizes[step]));
      score.add(price).addTerm(someAbove[step], -price).addTerm(someBelow[step], -price);
      model.addBoolOr(List.of(someAbove[step], someBelow[step]));
    }
    for (Bin bin : bins) {
      int rank = Arrays.binarySearch(sizes, runs.size(bin.run));
      if (rank > 0) {
        model.addImplication(bin.chosen, someAbove[rank - 1]);
      }
      if (rank < someBelow.length) {
        model.addImplication(bin.chosen, someBelow[rank]);
      }
    }
  }

  private List<Literal> select(List<Bin> from, Predicate<Bin> wanted) {
    List<Literal> selected = new ArrayList<>();
    for (Bin bin : from) {
      if (wanted.test(bin)) {
        selected.add(bin.chosen);
      }
    }
    literals += selected.size();
    if (literals > MOST_LITERALS) {
      throw Errors.limit(
          runs.preBins
              + " pre-bins make too large a model for solver cp with these constraints; lower"
              + " max_n_prebins, or leave the option solver out");
    }
    return selected;
  }

  private static LinearExpr count(List<Bin> some) {
    return LinearExpr.sum(some.stream().map(Bin::chosen).toArray(BoolVar[]::new));
  }

  /** Rules out scores below {@code ticks}, as far as the rounded objective can tell. */
  void requireScore(long ticks) {
    if (ticks > IMPOSSIBLE) {
      long rounding = ticksPerUnit == 1 ? 1 : runs.preBins;
      model.addGreaterOrEqual(score, units(ticks) - rounding);
    }
  }

  /** Rules out all but the binnings whose first split that differs from these is further left. */
  void requireLeftOf(Segments binning) {
    List<Literal> departures = new ArrayList<>();
    List<Literal> shared = new ArrayList<>();
    for (int i = 0; i < binning.ends.length; i++) {
      int end = binning.ends[i];
      List<Bin> here = startingAt.get(binning.start(i));
      BoolVar departsHere = model.newBoolVar("");
      model.addBoolAnd(shared).onlyEnforceIf(departsHere);
      model.addBoolOr(select(here, bin -> bin.end < end)).onlyEnforceIf(departsHere);
      departures.add(departsHere);
      shared.addAll(select(here, bin -> bin.end == end));
    }
    model.addBoolOr(departures);
  }

  Segments read(CpSolverResponse response) {
    return new Segments(
        rules,
        bins.stream()
            .filter(bin -> response.getSolution(bin.chosen.getIndex()) == 1)
            .mapToInt(Bin::end)
            .toArray());
  }
}
