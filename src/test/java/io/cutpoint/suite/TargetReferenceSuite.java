package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.testing.CsvTable;
import io.cutpoint.testing.Divergences;
import io.cutpoint.testing.ReferenceData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Other targets, MDLP and outliers against proved optima and OptBinning's results on public data.
 */
public interface TargetReferenceSuite extends EngineTest {
  /** Checks a case, given what fits its column under its options and some more. */
  interface Check {
    void of(JsonObject known, Function<JsonObject, StoredModel> fit);
  }

  @TestFactory
  default Stream<DynamicTest> aContinuousTargetReachesTheProvedOptima() {
    return cases(
        "continuous",
        "continuous",
        (known, fit) -> {
          if (known.has("best_r2") && known.get("best_r2").isJsonNull()) {
            assertThat(fit.apply(onPreBins(known)).summary().text("message"))
                .contains("no binning meets");
            return;
          }
          JsonObject absolute = onPreBins(known);
          absolute.addProperty("divergence", "absolute");
          StoredModel model = fit.apply(absolute);
          double bar =
              known.get(known.has("best_objective") ? "best_objective" : "objective").getAsDouble();
          assertThat(means(model, (n, gap) -> Math.abs(gap)))
              .isBetween(
                  bar * (1 - 1e-9),
                  known.has("best_objective") ? bar * (1 + 1e-9) : Double.MAX_VALUE);
          if (known.has("n_outliers")) {
            assertThat(model.stats())
                .containsEntry("outliers", known.get("n_outliers").getAsDouble());
          }
          if (known.has("best_r2")) {
            double r2 = known.get("best_r2").getAsDouble();
            assertThat(r2(fit.apply(onPreBins(known)))).isCloseTo(r2, within(1e-9));
            assertThat(r2(fit.apply(withTrend(known))))
                .as("on its own candidates")
                .isGreaterThan(r2 - 1e-9);
          }
        });
  }

  @TestFactory
  default Stream<DynamicTest> aMulticlassTargetReachesTheProvedOptima() {
    return cases(
        "multiclass",
        "multiclass",
        (known, fit) -> {
          double bar =
              known.get(known.has("best_objective") ? "best_objective" : "objective").getAsDouble();
          assertThat(informationValues(fit.apply(onPreBins(known)))).isCloseTo(bar, within(1e-9));
          assertThat(informationValues(fit.apply(withTrend(known))))
              .as("on its own candidates")
              .isGreaterThan(bar - 1e-9);
        });
  }

  @TestFactory
  default Stream<DynamicTest> mdlpSplitsAsTheTextbookDoes() {
    return cases(
        "mdlp",
        "binary",
        (known, fit) -> {
          JsonObject everySplit =
              JsonParser.parseString("{\"monotonic_trend\": \"none\", \"min_bin_size\": 0}")
                  .getAsJsonObject();
          JsonObject textbook = JsonParser.parseString("{\"method\": \"fixed\"}").getAsJsonObject();
          textbook.add("user_splits", known.get("textbook_splits"));
          StoredModel expected = fit.apply(textbook);
          // A pre-bin of one class cannot be a bin.
          List<Double> sizes = fit.apply(everySplit).intervals("n");
          if (expected.bins("interval").stream()
              .allMatch(bin -> bin.number("events") * bin.number("non_events") > 0)) {
            assertThat(sizes).isEqualTo(expected.intervals("n"));
          }
          assertThat(runningSums(sizes)).isSubsetOf(runningSums(expected.intervals("n")));
        });
  }

  @TestFactory
  default Stream<DynamicTest> aPairReachesTheBestTiling() {
    return ReferenceData.jsonLines(ReferenceData.file("cases/two-variables.jsonl")).stream()
        .map(
            known ->
                dynamicTest(
                    known.get("id").getAsString(),
                    () -> {
                      CsvTable csv =
                          CsvTable.read(
                              ReferenceData.file("data/" + known.get("csv").getAsString()));
                      csv.loadNumbered(db(), "known");
                      JsonObject options = known.getAsJsonObject("options").deepCopy();
                      boolean isBinary = known.has("event");
                      Stream.of("event", "special_codes")
                          .forEach(key -> options.add(key, known.get(key)));
                      options.add("min_bin_size", options.get("min_bin_size"));
                      options.addProperty("target_type", isBinary ? "binary" : "continuous");
                      options.addProperty("divergence", isBinary ? "iv" : "absolute");
                      List<String> columns =
                          known.getAsJsonArray("columns").asList().stream()
                              .map(name -> csv.numbered(name.getAsString()))
                              .toList();
                      StoredModel model =
                          db().fit(
                                  "bin_fit_pair('known', '%s', '%s', '%s', '%s')"
                                      .formatted(
                                          columns.get(0),
                                          columns.get(1),
                                          csv.numbered(known.get("target").getAsString()),
                                          options),
                                  "");
                      double found =
                          isBinary
                              ? informationValue(fittedRows("bin_table", model))
                              : means(model, (n, gap) -> Math.abs(gap));
                      boolean isProved = known.has("best_objective");
                      double bar =
                          known.get(isProved ? "best_objective" : "objective").getAsDouble();

                      assertThat(model.summary().text("status")).isEqualTo("optimal");
                      assertThat(found)
                          .isBetween(
                              bar * (1 - 1e-9), isProved ? bar * (1 + 1e-9) : Double.MAX_VALUE);
                    }));
  }

  private static double informationValue(List<Row> bins) {
    double events = bins.stream().mapToDouble(bin -> bin.number("events")).sum();
    double nonEvents = bins.stream().mapToDouble(bin -> bin.number("non_events")).sum();
    return bins.stream()
        .mapToDouble(
            bin ->
                Divergences.term(
                    "iv", bin.number("non_events") / nonEvents, bin.number("events") / events))
        .sum();
  }

  private static List<Double> runningSums(List<Double> sizes) {
    return IntStream.rangeClosed(1, sizes.size())
        .mapToObj(end -> sizes.stream().limit(end).mapToDouble(n -> n).sum())
        .toList();
  }

  private Stream<DynamicTest> cases(String file, String type, Check check) {
    List<JsonObject> cases =
        ReferenceData.jsonLines(ReferenceData.file("cases/" + file + ".jsonl"));
    Map<String, CsvTable> loaded = new HashMap<>();
    return cases.stream()
        .map(
            known ->
                dynamicTest(
                    known.get("id").getAsString(),
                    () -> {
                      String table = known.get("csv").getAsString().replace(".csv", "");
                      CsvTable csv =
                          loaded.computeIfAbsent(
                              table,
                              name -> {
                                CsvTable read =
                                    CsvTable.read(ReferenceData.file("data/" + name + ".csv"));
                                read.loadNumbered(db(), name);
                                return read;
                              });
                      Function<String, String> column =
                          key -> csv.numbered(known.get(key).getAsString());
                      db().store(
                              "known",
                              "SELECT %s AS x, %s AS y, %s AS w FROM %s WHERE %2$s IS NOT NULL"
                                  .formatted(
                                      column.apply("column"),
                                      column.apply("target"),
                                      known.has("weight") ? column.apply("weight") : "1",
                                      table));
                      check.of(
                          known,
                          more -> {
                            JsonObject options = known.getAsJsonObject("options").deepCopy();
                            options.addProperty("target_type", type);
                            options.addProperty("weight", "w");
                            Stream.of("event", "dtype", "special_codes")
                                .forEach(key -> options.add(key, known.get(key)));
                            options.asMap().putAll(more.asMap());
                            return db().fit(
                                    "bin_fit_table('known', 'y', "
                                        + db().literal(options.toString())
                                        + ")",
                                    "");
                          });
                    }));
  }

  private static JsonObject withTrend(JsonObject known) {
    JsonObject options = new JsonObject();
    options.add("monotonic_trend", known.get("trend"));
    JsonObject given = known.getAsJsonObject("options");
    // OptBinning has no least size by default, beyond that of its tree's leaves.
    if (given.has("prebinning_method")) {
      options.add("min_bin_size", given.get("min_bin_size"));
    }
    return options;
  }

  /** OptBinning's candidates, and no least size unless the case has one. */
  private static JsonObject onPreBins(JsonObject known) {
    JsonObject options = withTrend(known);
    JsonObject given = known.getAsJsonObject("options");
    options.add(
        "user_splits",
        given.has("user_splits_fixed") ? given.get("user_splits") : known.get("prebin_splits"));
    options.add("min_bin_size", given.get("min_bin_size"));
    return options;
  }

  private List<Row> fittedRows(String function, StoredModel model) {
    return db().query(
            "SELECT * FROM "
                + function
                + "("
                + model.sql()
                + ") WHERE kind IN ('interval', 'categories')");
  }

  /**
   * The sum over the fitted bins of a term of their size and their mean's distance from that of
   * all.
   */
  private double means(StoredModel model, DoubleBinaryOperator term) {
    List<Row> bins = fittedRows("bin_means", model);
    double mean =
        bins.stream().mapToDouble(bin -> bin.number("n") * bin.number("mean")).sum()
            / bins.stream().mapToDouble(bin -> bin.number("n")).sum();
    return bins.stream()
        .mapToDouble(bin -> term.applyAsDouble(bin.number("n"), bin.number("mean") - mean))
        .sum();
  }

  private double r2(StoredModel model) {
    double between = means(model, (n, gap) -> n * gap * gap);
    return between
        / (between
            + fittedRows("bin_means", model).stream()
                .mapToDouble(bin -> bin.number("n") * Math.pow(bin.number("stddev"), 2))
                .sum());
  }

  private double informationValues(StoredModel model) {
    List<Row> rows = fittedRows("bin_classes", model);
    ToDoubleFunction<Predicate<Row>> count =
        which -> rows.stream().filter(which).mapToDouble(row -> row.number("n")).sum();
    double sum = 0;
    for (Row row : rows) {
      double ofClass = count.applyAsDouble(other -> other.text("class").equals(row.text("class")));
      double rest =
          count.applyAsDouble(other -> other.integer("bin").equals(row.integer("bin")))
              - row.number("n");
      double restInAll = count.applyAsDouble(other -> true) - ofClass;
      double added = row.number("n") > 0 && rest > 0 ? 0 : 0.5;
      sum +=
          (row.number("n") / ofClass - rest / restInAll)
              * Math.log((row.number("n") + added) / ofClass / ((rest + added) / restInAll));
    }
    return sum;
  }
}
