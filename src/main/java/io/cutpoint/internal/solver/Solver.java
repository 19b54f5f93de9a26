package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bins with the greatest gain that meet a problem's constraints. Of equally good binnings
 * the one with the fewest bins wins, then the one whose first differing split is further left.
 */
public final class Solver {

  /** Under auto, a turn must add this share of the monotone gain, or this much Gini. */
  static final double CLEAR_SHARE = 0.1;

  private static final double CLEAR_GINI = 0.01;

  private record Answer(Segments segments, Trend trend) {}

  private final Problem problem;
  private final Rules rules;
  private final Deadline deadline;

  Solver(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
    rules = new Rules(problem, true);
  }

  /** Fails, naming the constraints that conflict, if no binning meets them all. */
  public static Solution solve(Problem problem) {

    Deadline deadline = new Deadline(problem.timeLimitSeconds);
    Solution solution = new Solver(problem, deadline).run();
    if (solution != null) {
      return solution;
    }
    throw deadline.missed()
        ? Deadline.nothingFound()
        : Errors.fitFailed(new Conflict(problem, deadline).describe());
  }

  @Nullable Solution run() {
    if (rules.minBins > rules.maxBins) {
      return null;
    }
    Answer answer =
        switch (problem.trend) {
          case AUTO -> turnIfClearlyBetter(Trend.PEAK, Trend.VALLEY);
          case AUTO_HEURISTIC -> turnIfClearlyBetter(Trend.PEAK_HEURISTIC, Trend.VALLEY_HEURISTIC);
          case AUTO_ASC_DESC -> monotone();
          default -> improve(null, problem.trend);
        };
    if (answer == null) {
      return null;
    }
    List<Integer> lastPreBins =
        Arrays.stream(answer.segments.ends).mapToObj(end -> end - 1).toList();
    return new Solution(lastPreBins, answer.trend, !deadline.missed());
  }

  private @Nullable Answer monotone() {
    return improve(improve(null, Trend.ASCENDING), Trend.DESCENDING);
  }

  /**
   * Both thresholds were chosen on held-back data. Neither depends on the number of rows, so that
   * scaling the weights changes nothing.
   */
  private @Nullable Answer turnIfClearlyBetter(Trend peak, Trend valley) {
    Answer monotone = monotone();
    Answer best = improve(improve(monotone, peak), valley);
    if (monotone == null || best == null) {
      return best;
    }
    Segments plain = monotone.segments;
    long lead = best.segments.score - plain.score;
    if (!Double.isNaN(problem.turnCost)) {
      return lead > rules.ticks(problem.turnCost) ? best : monotone;
    }
    boolean clear =
        lead > CLEAR_SHARE * plain.gain
            || best.segments.gini(rules.runs) - plain.gini(rules.runs) > CLEAR_GINI;
    return clear ? best : monotone;
  }

  /** The best binning of {@code trend} if it outscores the holder, and otherwise the holder. */
  private @Nullable Answer improve(@Nullable Answer holder, Trend trend) {
    long floor = holder == null ? IMPOSSIBLE : holder.segments.score + Segments.TIE + 1;
    TrendAutomaton shape = new TrendAutomaton(rules, trend);
    Segments found =
        problem.useCpSat
            ? CpSatSearch.best(rules, shape, floor, deadline)
            : new Search(rules, shape, deadline).best(floor);
    if (found == null) {
      return holder;
    }
    if (!rules.admit(found, shape)) {
      throw new IllegalStateException("the solver's answer breaks a constraint: " + problem);
    }
    return new Answer(found, trend);
  }
}
