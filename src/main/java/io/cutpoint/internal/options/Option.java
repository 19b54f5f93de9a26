package io.cutpoint.internal.options;

import static io.cutpoint.internal.options.Method.BUCKET;
import static io.cutpoint.internal.options.Method.FIXED;
import static io.cutpoint.internal.options.Method.PSEUDO_QUANTILE;
import static io.cutpoint.internal.options.Method.QUANTILE;
import static io.cutpoint.internal.options.Method.WINSOR;
import static io.cutpoint.internal.options.Rule.atLeast;
import static io.cutpoint.internal.options.Rule.between;
import static io.cutpoint.internal.options.Rule.oneOf;
import static io.cutpoint.internal.options.Rule.positive;
import static io.cutpoint.internal.options.Rule.whole;
import static io.cutpoint.internal.options.Scope.OPTIMAL;
import static io.cutpoint.internal.options.Scope.in;
import static io.cutpoint.internal.options.Scope.methods;
import static io.cutpoint.internal.options.Stage.FIT;
import static io.cutpoint.internal.options.Stage.PERFORMANCE;
import static io.cutpoint.internal.options.Stage.RECOUNT;
import static io.cutpoint.internal.options.Stage.REGRESSION;
import static io.cutpoint.internal.options.Stage.SCALING;
import static io.cutpoint.internal.options.Stage.SELECTION;
import static io.cutpoint.internal.options.Stage.SQL;
import static io.cutpoint.internal.options.Stage.TABLE;
import static io.cutpoint.internal.options.Stage.VIEW;
import static io.cutpoint.internal.options.Structure.FLAG;
import static io.cutpoint.internal.options.Structure.NAMES;
import static io.cutpoint.internal.options.Structure.TEXT;

import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.util.Json;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every option of every function: where it applies, the values that it takes, and its default. */
@SuppressWarnings("ImmutableEnumChecker") // Scopes, rules and defaults are never changed.
public enum Option {
  SKETCH(in(Stage.SKETCH), oneOf("grid", "gk", "tdigest", "t-digest", "buckets"), "grid"),
  CELLS(in(Stage.SKETCH), whole(16, Limits.CELLS), 8192),
  EPS(in(Stage.SKETCH), Rule.from(1e-6, 0.1), 1e-4),
  COMPRESSION(in(Stage.SKETCH), whole(20, 100_000), 5000),
  MIN(in(Stage.SKETCH), Structure.NUMBER),
  MAX(in(Stage.SKETCH), Structure.NUMBER),
  SPECIAL_CODES(in(Stage.SKETCH), Structure.CODES),
  EVENT(in(Stage.SKETCH, REGRESSION, RECOUNT), Structure.VALUES),
  TARGET_TYPE(in(Stage.SKETCH), oneOf("binary", "continuous", "multiclass"), "binary"),
  DTYPE(in(Stage.SKETCH), oneOf("numerical", "categorical")),
  MAX_CATEGORIES(in(Stage.SKETCH), whole(1, Limits.CATEGORIES), 100_000),

  ROBUST(in(FIT, Stage.SKETCH, REGRESSION), FLAG, false),
  WEIGHT_TYPE(in(FIT, REGRESSION), oneOf("sampling", "frequency"), "frequency"),
  NAME(in(FIT), TEXT, "x"),
  METHOD(in(FIT), oneOf("optimal", "bucket", "quantile", "pseudo_quantile", "winsor", "fixed")),
  BINS(
      methods(BUCKET, QUANTILE, PSEUDO_QUANTILE, WINSOR).and(PERFORMANCE),
      whole(2, Limits.BINS),
      16),
  WINSOR_RATE(methods(WINSOR), between(0, 0.5), 0.05),
  WOE_ADJUST(in(FIT), Rule.from(0, 1), 0.5),
  EMPTY_BINS(methods(BUCKET, WINSOR, FIXED), oneOf("skip", "keep"), "skip"),
  ON_FAILURE(in(FIT), oneOf("error", "status"), "error"),
  MISSING_BIN(in(FIT), oneOf("own", "nearest", "riskiest", "neutral"), "own"),
  SPECIAL_BIN(in(FIT), oneOf("own", "nearest", "riskiest", "neutral"), "own"),
  PREBINNING_METHOD(OPTIMAL, oneOf("auto", "cart", "quantile", "uniform", "mdlp"), "auto"),
  MAX_N_PREBINS(OPTIMAL, whole(2, Limits.PREBINS), 20),
  MIN_PREBIN_SIZE(OPTIMAL, atLeast(0), 0.05),
  DIVERGENCE(OPTIMAL, oneOf("iv", "js", "hellinger", "triangular", "variance", "absolute"), "iv"),
  MONOTONIC_TREND(
      OPTIMAL,
      Rule.oneOrListOf(
          "auto",
          "auto_heuristic",
          "auto_asc_desc",
          "ascending",
          "descending",
          "peak",
          "valley",
          "peak_heuristic",
          "valley_heuristic",
          "concave",
          "convex",
          "none"),
      "auto"),
  MIN_N_BINS(OPTIMAL, whole(1, Limits.BINS)),
  MAX_N_BINS(OPTIMAL, whole(1, Limits.BINS)),
  MIN_BIN_SIZE(OPTIMAL, atLeast(0), 0.05),
  MAX_BIN_SIZE(OPTIMAL, positive()),
  MIN_BIN_N_EVENT(OPTIMAL, atLeast(0)),
  MAX_BIN_N_EVENT(OPTIMAL, positive()),
  MIN_BIN_N_NONEVENT(OPTIMAL, atLeast(0)),
  MAX_BIN_N_NONEVENT(OPTIMAL, positive()),
  MIN_EVENT_RATE_DIFF(OPTIMAL, Rule.from(0, 1)),
  MIN_MEAN_DIFF(OPTIMAL, atLeast(0)),
  MAX_PVALUE(OPTIMAL, Rule.from(Double.MIN_NORMAL, 1)),
  MAX_PVALUE_POLICY(OPTIMAL, oneOf("consecutive", "all"), "consecutive"),
  GAMMA(OPTIMAL, atLeast(0), 0),
  USER_SPLITS(methods(Method.OPTIMAL, FIXED).and(PERFORMANCE), Structure.SPLITS),
  USER_SPLITS_FIXED(OPTIMAL, Structure.FLAGS),
  SPLIT_DIGITS(OPTIMAL, whole(0, 8)),
  CAT_CUTOFF(methods(Method.OPTIMAL, BUCKET, QUANTILE, PSEUDO_QUANTILE, WINSOR), atLeast(0), 0),
  CATEGORY_ORDER(OPTIMAL, Structure.ORDER),
  CAT_UNKNOWN(in(FIT), Structure.NUMBER_OR_TEXT),
  CLASS_WEIGHT(OPTIMAL.and(REGRESSION), Structure.CLASS_WEIGHTS),
  SOLVER(OPTIMAL, oneOf("auto", "cp", "mip", "ls"), "auto"),
  TIME_LIMIT(OPTIMAL, positive(), 100),
  OUTLIER_DETECTOR(in(FIT), oneOf("range", "zscore", "yquantile")),
  OUTLIER_PARAMS(in(FIT), Structure.OBJECT),

  // Accepted without effect, so that OptBinning's settings carry over.
  MIP_SOLVER(in(FIT), oneOf("bop", "cbc")),
  CAT_HEURISTIC(in(FIT), FLAG),
  VERBOSE(in(FIT), FLAG),

  COLUMNS(in(TABLE), NAMES),
  EXCLUDE(in(TABLE, SELECTION), NAMES),
  WEIGHT(in(TABLE, REGRESSION, RECOUNT), TEXT),
  IGNORE(in(TABLE, REGRESSION, RECOUNT), Structure.VALUES),
  PER_COLUMN(in(TABLE), Structure.OVERRIDES),
  STABLE_BY(in(TABLE), TEXT),
  EXACT_PERCENTILES(in(TABLE), FLAG, true),
  PAIRS(in(TABLE), Structure.PAIRS),

  MAX_N_PREBINS_X(in(Stage.PAIR), whole(1, Limits.PAIR_PREBINS), 5),
  MAX_N_PREBINS_Y(in(Stage.PAIR), whole(1, Limits.PAIR_PREBINS), 5),
  MIN_PREBIN_SIZE_X(in(Stage.PAIR), atLeast(0), 0.05),
  MIN_PREBIN_SIZE_Y(in(Stage.PAIR), atLeast(0), 0.05),
  MONOTONIC_TREND_X(in(Stage.PAIR), oneOf("ascending", "descending", "none"), "none"),
  MONOTONIC_TREND_Y(in(Stage.PAIR), oneOf("ascending", "descending", "none"), "none"),
  MIN_EVENT_RATE_DIFF_X(in(Stage.PAIR), Rule.from(0, 1), 0),
  MIN_EVENT_RATE_DIFF_Y(in(Stage.PAIR), Rule.from(0, 1), 0),
  MIN_MEAN_DIFF_X(in(Stage.PAIR), atLeast(0), 0),
  MIN_MEAN_DIFF_Y(in(Stage.PAIR), atLeast(0), 0),
  // Any rectangle is allowed under either, so that OptBinning's settings carry over.
  STRATEGY(in(Stage.PAIR), oneOf("grid", "cart")),

  VARIABLES(in(SELECTION), NAMES),
  MIN_IV(in(SELECTION), atLeast(0)),
  TOP_K(in(SELECTION), whole(1, Integer.MAX_VALUE)),
  INPUTS(in(SELECTION, RECOUNT), Structure.COLUMN_NAMES),

  KEEP(in(REGRESSION), NAMES),
  PENALTY(in(REGRESSION), Rule.from(0, 1e12), 0),
  CONSTRAIN_SIGNS(in(REGRESSION), FLAG, false),
  MAX_CORRELATION(in(REGRESSION), Rule.from(0, 1)),
  MAX_VARIABLES(in(REGRESSION), whole(1, Integer.MAX_VALUE)),
  SELECTION_METHOD(in(REGRESSION), oneOf("none", "stepwise"), "none"),
  POINTS(in(REGRESSION), oneOf("woe", "joint"), "woe"),

  SCALING_METHOD(in(SCALING), oneOf("pdo_odds", "min_max"), "pdo_odds"),
  SCALING_METHOD_PARAMS(in(SCALING), Structure.NUMBERS),
  PDO(in(SCALING), between(0, Limits.POINTS), 20),
  ODDS(in(SCALING), positive(), 50),
  SCORECARD_POINTS(in(SCALING), Rule.from(-Limits.POINTS, Limits.POINTS), 600),
  MIN_SCORE(in(SCALING), Rule.from(-Limits.POINTS, Limits.POINTS)),
  MAX_SCORE(in(SCALING), Rule.from(-Limits.POINTS, Limits.POINTS)),
  ROUNDING(in(SCALING), FLAG, false),
  REVERSE_SCORECARD(in(SCALING), FLAG, false),
  INTERCEPT_BASED(in(SCALING), FLAG, false),

  HIGH(in(PERFORMANCE), oneOf("event", "non_event"), "event"),

  BY(in(Stage.VALIDATION), TEXT),
  PERIOD(in(Stage.VALIDATION), oneOf("month", "quarter", "year")),

  DIALECT(in(SQL), TEXT),
  OUTPUTS(in(VIEW), NAMES),
  REASONS(in(VIEW), whole(0, Limits.REASONS), 3),
  PASS_THROUGH(in(VIEW), NAMES),
  FOLD_NAMES(in(VIEW), FLAG, true),
  REPLACE(in(VIEW), FLAG, false);

  private final Scope scope;
  private final Rule rule;
  private final @Nullable JsonPrimitive byDefault;

  Option(Scope scope, Rule rule) {
    this(scope, rule, null);
  }

  Option(Scope scope, Rule rule, @Nullable Object byDefault) {
    this.scope = scope;
    this.rule = rule;
    this.byDefault = byDefault == null ? null : Json.scalar(byDefault);
  }

  /** The name in lower case, unless another option or a stage has that name. */
  public String key() {
    return this == MIN_SCORE
        ? "min"
        : this == MAX_SCORE
            ? "max"
            : this == SELECTION_METHOD ? "selection" : name().toLowerCase(Locale.ROOT);
  }

  public boolean isIn(Stage... stages) {
    return !Collections.disjoint(scope.stages(), Arrays.asList(stages));
  }

  public boolean isUsedBy(Method method) {
    return scope.methods().contains(method);
  }

  public boolean accepts(double value) {
    return rule.accepts(new JsonPrimitive(value));
  }

  /** Null for an option that is off, or whose default depends on the data. */
  @Nullable JsonPrimitive byDefault() {
    return byDefault;
  }

  Rule rule() {
    return rule;
  }

  String advice() {
    return scope.stages().get(0).advice();
  }
}
