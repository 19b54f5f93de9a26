package io.cutpoint.internal.solver;

import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import org.jspecify.annotations.Nullable;

/** Solves one trend with CP-SAT. No class of OR-Tools loads until this one is used. */
final class CpSatSearch {
  /** Above this many pre-bins the full model takes seconds to minutes, so it is cut down first. */
  private static final int MOST_UNAIDED = 24;

  private CpSatSearch() {}

  /** The best binning, or null if none scores {@code floor} or more. */
  static @Nullable Segments best(Rules rules, TrendAutomaton shape, long floor, Deadline deadline) {
    CpSatRunner.load();
    if (rules.runs.preBins <= MOST_UNAIDED) {
      return bestAmong(rules.candidates.gains, rules, shape, floor, deadline);
    }
    Segments known = new Search(rules, shape, deadline).best(floor);
    if (known == null || deadline.missed()) {
      return known;
    }
    long[] rivals = Shortlist.rivalsOf(known, rules, shape);
    Segments found = bestAmong(rivals, rules, shape, known.score - Segments.TIE, deadline);
    return found == null && deadline.missed() ? known : found;
  }

  private static @Nullable Segments bestAmong(
      long[] gains, Rules rules, TrendAutomaton shape, long floor, Deadline deadline) {
    CpSatModel model = new CpSatModel(rules, shape, gains);
    model.requireScore(floor);
    Segments best = solve(model, deadline);
    // CP-SAT returns any optimum; ask for others further left until the tie rule is met.
    Segments tied = best;
    while (best != null && tied != null && !deadline.missed()) {
      model.requireScore(best.score - Segments.TIE);
      model.requireLeftOf(tied);
      tied = solve(model, deadline);
      if (tied != null && tied.beats(best)) {
        best = tied;
      }
    }
    return best != null && best.score >= floor ? best : null;
  }

  private static @Nullable Segments solve(CpSatModel model, Deadline deadline) {
    CpSolverResponse response = CpSatRunner.solve(model.model, deadline.secondsLeft());
    CpSolverStatus status = response.getStatus();
    if (status == CpSolverStatus.MODEL_INVALID) {
      throw new IllegalStateException("CP-SAT refused its model: " + response.getSolutionInfo());
    }
    if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.INFEASIBLE) {
      deadline.miss();
    }
    return response.getSolutionCount() > 0 && status != CpSolverStatus.UNKNOWN
        ? model.read(response)
        : null;
  }
}
