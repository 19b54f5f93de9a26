package io.cutpoint.internal.binning.optimal;

import com.google.gson.JsonElement;
import io.cutpoint.internal.binning.robust.Credibility;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.solver.Problem;
import io.cutpoint.internal.solver.Solution;
import io.cutpoint.internal.solver.Solver;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Classes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts the options to the solver, whether the pre-bins hold numbers or categories. */
final class SolverSetup {
  static final Warning OUT_OF_TIME =
      FindingCode.TIME_LIMIT.warning(
          "time_limit ended the search; the bins meet the constraints, but better ones may exist");
  final Options options;
  private final ClassWeights classWeights;
  private final @Nullable Robustness robust;
  final PreBinning preBinning;
  final Problems problems;
  private final Tally total;
  private final List<Warning> warnings = new ArrayList<>();

  SolverSetup(
      Options options,
      ClassWeights classWeights,
      Tally unweightedTotal,
      @Nullable Robustness robust) {
    this.robust = robust;
    this.options = options;
    this.classWeights = classWeights;
    total = classWeights.weigh(unweightedTotal);
    problems = new Problems(options, classWeights, total, robust);
    preBinning = new PreBinning(TargetOptions.forPreBins(options, total), total.labelled());
  }

  /** One, or one for each class. */
  List<Trend> trends() {
    return TargetOptions.trends(options);
  }

  /** Which of the {@code count} user splits are fixed, in the order given. */
  BitSet fixedUserSplits(int count) {
    List<JsonElement> flags = options.list(Option.USER_SPLITS_FIXED);
    if (options.has(Option.USER_SPLITS_FIXED) && flags.size() != count) {
      throw Errors.invalid(
          "option \"user_splits_fixed\" has %s items and \"user_splits\" has %s; give one true or false for each split"
              .formatted(flags.size(), count));
    }
    BitSet fixed = new BitSet();
    for (int i = 0; i < flags.size(); i++) {
      fixed.set(i, flags.get(i).getAsBoolean());
    }
    return fixed;
  }

  List<Tally> weigh(List<Tally> tallies) {
    return classWeights.equals(ClassWeights.NONE)
        ? tallies
        : tallies.stream().map(classWeights::weigh).toList();
  }

  /** Tells which of these categories are not to be pooled in the other bin. */
  IntPredicate standsAlone(List<Tally> categories) {
    if (robust == null || options.has(Option.CAT_CUTOFF)) {
      return level -> true;
    }
    List<Tally> rows = categories.stream().map(robust.toRows()::weigh).toList();
    Credibility credibility = new Credibility(rows);
    boolean mustSplit = options.has(Option.MIN_N_BINS) || options.has(Option.MAX_BIN_SIZE);
    return level -> mustSplit || (!robust.isNoise() && credibility.standsAlone(rows.get(level)));
  }

  List<Warning> warnings() {
    return warnings;
  }

  void warn(FindingCode code, String message) {
    warnings.add(code.warning(message));
  }

  void warnIfGiven(String circumstance, Option... unused) {
    for (Option option : unused) {
      if (options.has(option)) {
        warnings.add(Warning.ignored(option, circumstance));
      }
    }
  }

  /**
   * Joins neighbouring levels into bins.
   *
   * @param arePreBins whether every gap between them is a candidate
   * @param fixedSplits for pre-bins, those that a bin must end with
   */
  Placement<int[]> group(
      List<Tally> levels, boolean arePreBins, BitSet fixedSplits, List<Trend> trend) {
    List<Tally> weighed = weigh(levels);
    int[] boundaries =
        arePreBins ? IntStream.range(1, levels.size()).toArray() : preBinning.boundaries(weighed);
    Placement<Integer> chosen = solve(PreBinning.pool(weighed, boundaries), fixedSplits, trend);
    List<int[]> groups = new ArrayList<>();
    int from = 0;
    for (int split : chosen.cuts()) {
      groups.add(IntStream.range(from, boundaries[split]).toArray());
      from = boundaries[split];
    }
    groups.add(IntStream.range(from, levels.size()).toArray());
    return chosen.with(groups);
  }

  /** Chooses among the splits, where split {@code i} follows pre-bin {@code i}. */
  private Placement<Integer> solve(List<Tally> preBins, BitSet fixedSplits, List<Trend> trend) {
    Tally all = Tally.sum(preBins);
    if (fixedSplits.isEmpty() && isBeyondBinning(all)) {
      return Placement.of(List.of(), warnings);
    }
    boolean mustSplit = !fixedSplits.isEmpty() || Problems.LIMITS.stream().anyMatch(options::has);
    if (robust != null && robust.isNoise() && !mustSplit) {
      return Placement.of(List.of(), warnings);
    }
    List<Problem> posed = problems.of(preBins, fixedSplits);
    Problem problem = posed.get(0);
    List<Trend> ofClasses =
        total.detail() instanceof Classes ? problems.forEachClass(trend, posed.size()) : null;
    Solution solution =
        ofClasses == null
            ? Solver.solve(problem.trend(trend.get(0)))
            : problems.solveJointly(posed, ofClasses, "every class");
    if (preBins.size() == 1) {
      warn(FindingCode.ONE_BIN, "there is no candidate split, so there is one bin");
      return Placement.of(List.of(), warnings);
    }
    List<Integer> splits = solution.binEnds().subList(0, solution.binEnds().size() - 1);
    if (!solution.optimal()) {
      warnings.add(OUT_OF_TIME);
    } else if (robust == null && splits.isEmpty() && problem.limitOr(Option.MAX_N_BINS, 2) > 1) {
      warn(
          FindingCode.ONE_BIN,
          "there is one bin, as no split "
              + (total.detail() == null ? "that leaves both classes on each side " : "")
              + "gains anything within the constraints (such as min_bin_size and monotonic_trend)");
    }
    Status status = solution.optimal() ? Status.OPTIMAL : Status.FEASIBLE;
    String found = solution.trend().label();
    if (ofClasses != null) {
      List<Tally> bins =
          PreBinning.pool(preBins, splits.stream().mapToInt(split -> split + 1).toArray());
      found = Trends.foundIn(ofClasses, problems.multiclass().levels(bins));
    }
    return new Placement<>(splits, status, found, warnings);
  }

  /**
   * Whether the ordinary rows are too few, or too alike, to form even one proper bin. That is a
   * fact about the column and no failure, unless it breaks a constraint that the user set.
   */
  boolean isBeyondBinning(Tally all) {
    String cause;
    if (all.labelled() == 0) {
      cause = "every value is missing or special";
    } else if (all.detail() != null && all.freedom() == 0) {
      cause = "the ordinary values all have the same target";
    } else if (all.freedom() == 0) {
      cause = "the ordinary values have no " + (all.events() == 0 ? "events" : "non-events");
    } else if (problems.keepsDefaultSize()
        && !options.has(Option.MIN_BIN_SIZE)
        && all.labelled() < options.number(Option.MIN_BIN_SIZE) * total.labelled()) {
      cause = "the ordinary values are fewer than the default min_bin_size of 0.05 of all rows";
    } else {
      return false;
    }
    for (Option limit : Problems.LIMITS) {
      if (options.has(limit) && !oneBinMeets(limit, all)) {
        throw Errors.fitFailed(
            cause + ", so there is one bin, which breaks " + limit.key() + "; loosen or remove it");
      }
    }
    warn(FindingCode.ONE_BIN, cause + ", so there is one bin");
    return true;
  }

  private boolean oneBinMeets(Option limit, Tally bin) {
    double bound = options.number(limit);
    double size = Limits.weightOf(bound, total.labelled());
    return switch (limit) {
      case MIN_N_BINS -> bound <= 1;
      case MIN_BIN_SIZE -> bin.labelled() >= size;
      case MAX_BIN_SIZE -> bin.labelled() <= size;
      case MIN_BIN_N_EVENT -> bin.events() >= bound;
      case MAX_BIN_N_EVENT -> bin.events() <= bound;
      case MIN_BIN_N_NONEVENT -> bin.nonEvents() >= bound;
      case MAX_BIN_N_NONEVENT -> bin.nonEvents() <= bound;
      default -> true;
    };
  }
}
