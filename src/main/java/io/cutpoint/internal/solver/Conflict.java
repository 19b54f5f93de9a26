package io.cutpoint.internal.solver;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.util.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Explains an impossible problem by dropping every constraint that it stays impossible without. */
final class Conflict {
  private final Runs runs;
  private final Deadline deadline;
  private final List<String> culprits = new ArrayList<>();
  private Problem impossible;

  Conflict(Problem problem, Deadline deadline) {
    this.runs = problem.runs;
    this.deadline = deadline;
    impossible = problem.copy().gamma(0).useCpSat(false);
  }

  String describe() {
    if (runs.defect() != null) {
      return "the rows to be binned hold %s, and %s; check the target and its options"
          .formatted(runs.defect(), runs.need());
    }
    findCulprits();
    int last = culprits.size() - 1;
    String context =
        (runs.preBins == 1 ? "the data allow no split" : "there are " + runs.preBins + " pre-bins")
            + ", and "
            + runs.need();
    if (last == 0) {
      return "no binning meets " + culprits.get(0) + " (" + context + "); loosen or remove it";
    }
    return "no binning meets %s and %s together (%s); loosen or remove one of them"
        .formatted(String.join(", ", culprits.subList(0, last)), culprits.get(last), context);
  }

  private void findCulprits() {
    if (impossible.testAllPairs) {
      keepIfNeeded("max_pvalue_policy all", impossible.copy().testAllPairs(false));
    }
    if (impossible.trend != Trend.NONE) {
      keepIfNeeded(
          "monotonic_trend " + impossible.trend.label(), impossible.copy().trend(Trend.NONE));
    }
    for (Map.Entry<Option, Double> limit : impossible.copy().limits.entrySet()) {
      Problem looser = impossible.copy();
      looser.limits.remove(limit.getKey());
      String origin = looser.defaulted.contains(limit.getKey()) ? " (the default)" : "";
      keepIfNeeded(limit.getKey().key() + " " + Decimals.text(limit.getValue()) + origin, looser);
    }
    if (!impossible.fixedEnds.isEmpty()) {
      Problem looser = impossible.copy();
      looser.fixedEnds.clear();
      keepIfNeeded("user_splits_fixed", looser);
    }
  }

  /** A constraint stays named if time ran out before it could be cleared. */
  private void keepIfNeeded(String name, Problem without) {
    if (new Solver(without, deadline).run() == null && !deadline.missed()) {
      impossible = without;
    } else {
      culprits.add(name);
    }
  }
}
