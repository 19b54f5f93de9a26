package io.cutpoint;

import java.util.List;
import java.util.Map;

/**
 * The common options with their types, for {@link BinOptions#with(BinOption, Object)}. Each has the
 * name that it has in SQL. The others are given by their names.
 */
@SuppressWarnings("UnusedTypeParameter") // It only ties an option to its value.
public final class BinOption<T> {
  public static final BinOption<Integer> BINS = of("bins");
  public static final BinOption<Integer> MIN_N_BINS = of("min_n_bins");
  public static final BinOption<Integer> MAX_N_BINS = of("max_n_bins");
  public static final BinOption<Integer> MAX_N_PREBINS = of("max_n_prebins");
  public static final BinOption<Integer> SPLIT_DIGITS = of("split_digits");
  public static final BinOption<Integer> TOP_K = of("top_k");
  public static final BinOption<Integer> MAX_VARIABLES = of("max_variables");
  public static final BinOption<Integer> REASONS = of("reasons");

  public static final BinOption<Number> MIN_BIN_SIZE = of("min_bin_size");
  public static final BinOption<Number> MAX_BIN_SIZE = of("max_bin_size");
  public static final BinOption<Number> MAX_PVALUE = of("max_pvalue");
  public static final BinOption<Number> CAT_CUTOFF = of("cat_cutoff");
  public static final BinOption<Number> TIME_LIMIT = of("time_limit");
  public static final BinOption<Number> MIN_IV = of("min_iv");
  public static final BinOption<Number> PENALTY = of("penalty");
  public static final BinOption<Number> MAX_CORRELATION = of("max_correlation");
  public static final BinOption<Number> PDO = of("pdo");
  public static final BinOption<Number> ODDS = of("odds");
  public static final BinOption<Number> SCORECARD_POINTS = of("scorecard_points");

  public static final BinOption<Boolean> ROBUST = of("robust");
  public static final BinOption<Boolean> CONSTRAIN_SIGNS = of("constrain_signs");
  public static final BinOption<Boolean> ROUNDING = of("rounding");

  public static final BinOption<String> NAME = of("name");
  public static final BinOption<String> TARGET_TYPE = of("target_type");
  public static final BinOption<String> METHOD = of("method");
  public static final BinOption<String> MONOTONIC_TREND = of("monotonic_trend");
  public static final BinOption<String> MISSING_BIN = of("missing_bin");
  public static final BinOption<String> SPECIAL_BIN = of("special_bin");
  public static final BinOption<String> WEIGHT = of("weight");
  public static final BinOption<String> WEIGHT_TYPE = of("weight_type");
  public static final BinOption<String> STABLE_BY = of("stable_by");
  public static final BinOption<String> BY = of("by");
  public static final BinOption<String> PERIOD = of("period");
  public static final BinOption<String> DIALECT = of("dialect");

  public static final BinOption<Object> EVENT = of("event");
  public static final BinOption<Object> IGNORE = of("ignore");

  public static final BinOption<List<String>> COLUMNS = of("columns");
  public static final BinOption<List<String>> EXCLUDE = of("exclude");
  public static final BinOption<List<String>> VARIABLES = of("variables");
  public static final BinOption<List<String>> KEEP = of("keep");
  public static final BinOption<List<String>> OUTPUTS = of("outputs");
  public static final BinOption<List<String>> PASS_THROUGH = of("pass_through");

  public static final BinOption<List<?>> SPECIAL_CODES = of("special_codes");
  public static final BinOption<List<?>> USER_SPLITS = of("user_splits");
  public static final BinOption<List<?>> CATEGORY_ORDER = of("category_order");

  public static final BinOption<List<List<String>>> PAIRS = of("pairs");

  public static final BinOption<Map<String, BinOptions>> PER_COLUMN = of("per_column");

  public static final BinOption<Map<String, String>> INPUTS = of("inputs");

  private final String name;

  private BinOption(String name) {
    this.name = name;
  }

  private static <T> BinOption<T> of(String name) {
    return new BinOption<>(name);
  }

  public String name() {
    return name;
  }
}
