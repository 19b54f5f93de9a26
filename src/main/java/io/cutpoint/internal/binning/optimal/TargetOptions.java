package io.cutpoint.internal.binning.optimal;

import com.google.gson.JsonArray;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.Locale;

/** Which options each type of target takes, and how it reads them. */
public final class TargetOptions {
  /**
   * With more classes than this, the ways for each to turn multiply, so there are fewer candidates.
   */
  private static final int FEW_CLASSES = 3;

  private static final int CANDIDATES_OF_MANY_CLASSES = 40;

  private TargetOptions() {}

  /** Refuses by name what has no meaning for the type. */
  public static void check(Options options, TargetType type) {
    if (type != TargetType.BINARY) {
      type.refuse(
          options,
          Option.MIN_BIN_N_EVENT,
          Option.MAX_BIN_N_EVENT,
          Option.MIN_BIN_N_NONEVENT,
          Option.MAX_BIN_N_NONEVENT,
          Option.CLASS_WEIGHT,
          Option.CAT_UNKNOWN,
          Option.WOE_ADJUST);
      refuseValue(options, type, Option.PREBINNING_METHOD, "mdlp");
      refuseValue(options, type, Option.DIVERGENCE, "js", "hellinger", "triangular");
    }
    if (type == TargetType.CONTINUOUS) {
      type.refuse(options, Option.MIN_EVENT_RATE_DIFF);
      refuseValue(options, type, Option.DIVERGENCE, "iv");
    } else {
      refuseValue(options, type, Option.DIVERGENCE, "variance", "absolute");
      refuseValue(options, type, Option.OUTLIER_DETECTOR, "yquantile");
      type.refuse(options, Option.MIN_MEAN_DIFF);
    }
    if (type == TargetType.MULTICLASS) {
      type.refuse(options, Option.STABLE_BY);
      refuseValue(options, type, Option.MISSING_BIN, "riskiest");
      refuseValue(options, type, Option.SPECIAL_BIN, "riskiest");
    } else if (options.json(Option.MONOTONIC_TREND) instanceof JsonArray) {
      throw type.refusal("a list in \"monotonic_trend\"");
    }
    if (type == TargetType.MULTICLASS || options.has(Option.STABLE_BY)) {
      boolean needsOwnSolver =
          options.number(Option.GAMMA) > 0
              || options.is(Option.SOLVER, "cp")
              || (options.has(Option.MAX_PVALUE) && options.is(Option.MAX_PVALUE_POLICY, "all"));
      if (needsOwnSolver) {
        throw Errors.invalid(
            "gamma, solver cp and max_pvalue_policy all apply to neither a multiclass target nor stable_by; remove them");
      }
    }
  }

  private static void refuseValue(
      Options options, TargetType type, Option option, String... words) {
    if (options.has(option) && List.of(words).contains(options.text(option))) {
      throw type.refusal(option.key() + " " + options.text(option));
    }
  }

  static Options forPreBins(Options options, Tally total) {
    return total.freedom() >= FEW_CLASSES && options.is(Option.PREBINNING_METHOD, "auto")
        ? options.withDefault(Option.MAX_N_PREBINS, CANDIDATES_OF_MANY_CLASSES)
        : options;
  }

  /** The option {@code monotonic_trend}: one trend, or one for each class. */
  public static List<Trend> trends(Options options) {
    if (!(options.json(Option.MONOTONIC_TREND) instanceof JsonArray list)) {
      return List.of(options.choice(Option.MONOTONIC_TREND, Trend.class));
    }
    return list.asList().stream()
        .map(
            item ->
                item.isJsonNull()
                    ? Trend.NONE
                    : Trend.valueOf(item.getAsString().toUpperCase(Locale.ROOT)))
        .toList();
  }
}
