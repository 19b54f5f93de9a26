package io.cutpoint.internal.options;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.cutpoint.suite.Data;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.suite.SqlFailure;
import io.cutpoint.testing.H2Databases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Each function refuses an option, or the option can change its result, or the manual says that it
 * cannot.
 */
@Tag("slow")
class OptionEffectsTest {
  private static final String REFUSED = "refused";

  /** By function, calls that between them let every option matter. */
  private static final Map<String, List<String>> CALLS =
      Map.of(
          "bin_optimal",
              List.of(
                  "SELECT bin_optimal(x, y, w, %s) FROM t",
                  "SELECT bin_optimal(c, y, %s) FROM t", "SELECT bin_optimal(x, z, %s) FROM t"),
          "bin_fit_pair",
              List.of(
                  "SELECT bin_fit_pair('t', 'x', 'z', 'y', %s)",
                  "SELECT bin_fit_pair('t', 'c', 'x', 'y', %s)",
                  "SELECT bin_fit_pair('t', 'x', 'c', 'z', %s)"),
          "bin_fit_table",
              List.of("SELECT bin_fit_table('t', 'y', %s)", "SELECT bin_fit_table('t', 'z', %s)"),
          "bin_build", List.of("SELECT bin_build('t', 'y', %s)"),
          "bin_scorecard", List.of("SELECT bin_scorecard(bins, 't', 'y', %s) FROM m"),
          "bin_recount", List.of("SELECT bin_recount(bins, 't', 'y', %s) FROM m"),
          "bin_performance", List.of("SELECT * FROM bin_performance((SELECT sketch FROM m), %s)"),
          "bin_gains", List.of("SELECT * FROM bin_gains((SELECT sketch FROM m), %s)"),
          "bin_view_sql", List.of("SELECT bin_view_sql(card, 't', %s) FROM m"));

  /** Options to try, each with a value and after a bar any others that it needs. */
  private static final String PROBES =
      """
      sketch 'gk' | 'eps': 0.1
      cells 16 | 'exact_percentiles': false, 'method': 'quantile'
      cells 16
      eps 0.1 | 'sketch': 'gk'
      compression 20 | 'sketch': 'tdigest'
      min -90 | 'sketch': 'buckets', 'min': -5, 'max': 50
      max 90 | 'sketch': 'buckets', 'min': -5, 'max': 50
      min 100 | 'min': 0, 'max': 500
      max 900 | 'min': 0, 'max': 500
      special_codes [-1]
      event 0
      target_type 'multiclass'
      dtype 'categorical' | 'max_categories': 50
      max_categories 2 | 'on_failure': 'status'
      robust true
      robust false
      weight_type 'sampling' | 'weight': 'w', 'robust': true, 'weight_type': 'frequency'
      weight_type 'sampling' | 'robust': true, 'weight_type': 'frequency'
      name 'other'
      method 'bucket'
      bins 3 | 'method': 'quantile'
      winsor_rate 0.3 | 'method': 'winsor'
      woe_adjust 0.1 | 'method': 'bucket', 'bins': 200
      woe_adjust 0.1 | 'special_codes': [-2]
      empty_bins 'keep' | 'method': 'bucket', 'bins': 200
      on_failure 'status' | 'max_categories': 2, 'on_failure': 'error'
      missing_bin 'riskiest'
      special_bin 'riskiest' | 'special_codes': [-1]
      prebinning_method 'uniform'
      max_n_prebins 2 | 'prebinning_method': 'cart'
      min_prebin_size 0.3 | 'prebinning_method': 'cart'
      divergence 'triangular' | 'max_n_bins': 3
      divergence 'hellinger' | 'max_n_bins': 2
      monotonic_trend 'descending'
      min_n_bins 9 | 'monotonic_trend': 'auto_asc_desc'
      min_n_bins 6 | 'monotonic_trend_x': 'descending'
      max_n_bins 2
      min_bin_size 0.3
      max_bin_size 0.2
      max_bin_size 0.13 | 'monotonic_trend': 'none'
      max_bin_size 0.1 | 'max_n_prebins_x': 8, 'max_n_prebins_y': 8, 'min_bin_size': 0.04
      min_bin_n_event 200
      max_bin_n_event 110
      min_bin_n_nonevent 300
      max_bin_n_nonevent 150
      max_bin_n_nonevent 70 | 'min_bin_size': 0.01
      min_event_rate_diff 0.3
      min_mean_diff 1 | 'target_type': 'continuous'
      max_pvalue 1e-20
      max_pvalue_policy 'all' | 'max_pvalue': 0.2, 'monotonic_trend': 'none', 'prebinning_method': 'quantile'
      gamma 50
      user_splits [1, 2]
      user_splits_fixed [true, true] | 'user_splits': [1, 2], 'monotonic_trend': 'descending'
      split_digits 0
      cat_cutoff 0.2
      category_order ['c0', 'c2', 'c1']
      cat_unknown 'riskiest'
      cat_unknown 'riskiest' | 'keep': ['c']
      class_weight 'balanced'
      solver 'ls'
      time_limit 1e-9 | 'max_pvalue': 0.2, 'max_pvalue_policy': 'all', 'monotonic_trend': 'none'
      time_limit 1e-9 | 'max_n_prebins_x': 7, 'max_n_prebins_y': 7, 'gamma': 1, 'monotonic_trend_x': 'ascending', 'max_n_bins': 9
      outlier_detector 'zscore'
      outlier_params {'threshold': 0.5} | 'outlier_detector': 'zscore'
      mip_solver 'cbc'
      cat_heuristic true
      verbose true
      columns ['x']
      exclude ['x']
      weight 'w'
      ignore [0] | 'event': 1
      per_column {'x': {'special_codes': [-1]}}
      stable_by 'w'
      exact_percentiles false | 'cells': 16, 'exact_percentiles': true
      pairs [['x', 'z']]
      max_n_prebins_x 2 | 'pairs': [['x', 'z']]
      max_n_prebins_y 1 | 'pairs': [['x', 'z']]
      min_prebin_size_x 0.45 | 'pairs': [['x', 'z']]
      min_prebin_size_y 0.45 | 'pairs': [['x', 'z']]
      monotonic_trend_x 'descending' | 'pairs': [['x', 'z']]
      monotonic_trend_y 'descending' | 'pairs': [['x', 'z']]
      min_event_rate_diff_x 0.4 | 'pairs': [['x', 'z']], 'monotonic_trend_x': 'ascending'
      min_event_rate_diff_y 0.4 | 'pairs': [['x', 'z']], 'monotonic_trend_y': 'ascending'
      min_event_rate_diff_x 0.4 | 'monotonic_trend_x': 'ascending'
      min_event_rate_diff_y 0.4 | 'monotonic_trend_y': 'ascending'
      min_mean_diff_x 1 | 'pairs': [['x', 'c']], 'target_type': 'continuous', 'monotonic_trend_x': 'ascending'
      min_mean_diff_y 1 | 'pairs': [['c', 'x']], 'target_type': 'continuous', 'monotonic_trend_y': 'ascending'
      min_mean_diff_x 1 | 'target_type': 'continuous', 'monotonic_trend_x': 'ascending'
      min_mean_diff_y 1 | 'target_type': 'continuous', 'monotonic_trend_y': 'ascending'
      strategy 'cart' | 'pairs': [['x', 'z']]
      variables ['x']
      min_iv 0.5
      min_iv 0.8
      min_iv 1.2
      top_k 1
      inputs {'x': 'z'}
      keep ['w'] | 'max_variables': 2
      penalty 100
      constrain_signs true | 'constrain_signs': false, 'selection': 'none', 'points': 'woe', 'inputs': {'z': 'v'}
      max_correlation 0.05
      max_variables 1
      selection 'stepwise' | 'selection': 'none', 'inputs': {'z': 'w'}
      selection 'stepwise' | 'selection': 'none', 'max_correlation': 1, 'robust': false
      points 'joint' | 'points': 'woe'
      scaling_method 'min_max'
      scaling_method_params {'pdo': 40}
      pdo 40
      odds 10
      scorecard_points 300
      rounding true
      reverse_scorecard true
      intercept_based true
      high 'non_event'
      by 'c'
      period 'year'
      dialect 'mysql'
      outputs ['score']
      reasons 1
      pass_through ['y']
      fold_names false | 'dialect': 'postgres'
      replace true
      """;

  private final JdbcEngine db = H2Databases.installed();
  private final Map<String, String> results = new HashMap<>();

  @Test
  void noOptionIsIgnoredInSilence() throws IOException {
    Data.generate(
            1200,
            3,
            (i, random) -> {
              double x = 10 * random.nextDouble();
              double z = random.nextGaussian() + x / 8;
              int y = Data.outcome(x / 2.5 + z + i % 7 / 5.0 - 4, random);
              return cells(
                  i % 19 == 0 ? null : i % 23 == 0 ? -1.0 : i == 1 ? -2.0 : x,
                  z,
                  -z,
                  "c" + i % 7,
                  1 + random.nextInt(3),
                  y);
            })
        .into(db, "t", "x DOUBLE, z DOUBLE, v DOUBLE, c TEXT, w INT, y INT");
    db.store(
        "m",
        "SELECT bin_fit_table('t', 'y', '{\"exclude\": [\"v\"]}') AS bins, bin_build('t', 'y') AS card, bin_sketch(z, y) AS sketch FROM t");

    Map<String, Set<String>> silent = new TreeMap<>();
    for (Option option : Option.values()) {
      List<String> probes =
          PROBES.lines().filter(line -> line.startsWith(option.key() + " ")).toList();
      assertThat(probes).as(option.key()).isNotEmpty();
      CALLS.forEach(
          (function, calls) -> {
            if (calls.stream()
                    .allMatch(call -> probes.stream().noneMatch(probe -> changes(call, probe)))
                && probes.stream()
                    .anyMatch(probe -> !result(calls.get(0), given(probe)).equals(REFUSED))) {
              silent.computeIfAbsent(option.key(), key -> new TreeSet<>()).add(function);
            }
          });
    }
    db.close();

    String manual = Files.readString(Path.of("docs/options.md"));
    List<String> rows =
        manual.substring(manual.indexOf("## Options without effect")).lines().toList();
    silent.forEach(
        (option, functions) ->
            functions.removeIf(
                function ->
                    rows.stream()
                        .anyMatch(
                            row ->
                                row.contains("`" + option + "`")
                                    && (row.contains("`" + function + "`")
                                        || row.startsWith("| Every")))));
    silent.values().removeIf(Set::isEmpty);
    assertThat(silent).isEmpty();
  }

  private static String given(String probe) {
    return "'" + probe.replaceFirst(" ", "': ").replaceFirst(" \\|.*", "");
  }

  /** Alone, or beside the options that it needs. */
  private boolean changes(String call, String probe) {
    String context = probe.contains("|") ? probe.substring(probe.indexOf('|') + 2) : "";
    String own = given(probe);
    String key = own.substring(0, own.indexOf(':'));
    String others =
        context.replaceFirst(Pattern.quote(key) + ": [^,]*(, )?", "").replaceFirst(", $", "");
    String changed = result(call, others.isEmpty() ? own : others + ", " + own);
    return changed.equals(REFUSED)
        ? !context.isEmpty()
            && (!result(call, context).equals(REFUSED)
                || changes(call, probe.replaceFirst(" \\|.*", "")))
        : !changed.equals(result(call, context));
  }

  private String result(String call, String members) {
    return results.computeIfAbsent(
        call.formatted("'{" + members.replace('\'', '"') + "}'"),
        sql -> {
          try {
            return db.query(sql).stream()
                .flatMap(row -> row.values().stream())
                .map(String::valueOf)
                .map(
                    text ->
                        text.startsWith("{")
                            ? withoutOptions(JsonParser.parseString(text)).toString()
                            : text)
                .toList()
                .toString();
          } catch (SqlFailure refusal) {
            return REFUSED;
          }
        });
  }

  /** A model records the options that it was given, which is no effect. */
  private static JsonElement withoutOptions(JsonElement json) {
    if (json.isJsonObject()) {
      json.getAsJsonObject().remove("options");
      json.getAsJsonObject().asMap().values().forEach(OptionEffectsTest::withoutOptions);
    } else if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(OptionEffectsTest::withoutOptions);
    }
    return json;
  }
}
