package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.testing.CsvTable;
import io.cutpoint.testing.Divergences;
import io.cutpoint.testing.ReferenceData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Optimal binning against proved optima, and against OptBinning's results on public data. */
public interface OptimalReferenceSuite extends EngineTest {
  int MOST_PRE_BINS_FOR_CP = 20;

  @TestFactory
  default Stream<DynamicTest> bothSolversFindTheProvedOptima() {
    List<JsonObject> cases =
        ReferenceData.jsonLines(Path.of("src/test/resources/cases/solver.jsonl"));
    Data preBins = Data.of();
    List<DynamicTest> tests = new ArrayList<>();
    for (JsonObject known : cases) {
      String id = known.get("id").getAsString();
      double[] nonEvents = numbers(known, "n_nonevent");
      double[] events = numbers(known, "n_event");
      for (int i = 0; i < events.length; i++) {
        preBins.row(id, i, 0, nonEvents[i]).row(id, i, 1, events[i]);
      }
      tests.add(dynamicTest(id, () -> checkOptimum(known, "auto")));
      if (events.length <= MOST_PRE_BINS_FOR_CP) {
        tests.add(dynamicTest(id + " by cp", () -> checkOptimum(known, "cp")));
      }
    }
    preBins.into(db(), "pre_bins", "id TEXT, x INT, y INT, w DOUBLE");
    return tests.stream();
  }

  private void checkOptimum(JsonObject known, String solver) {
    int preBins = known.getAsJsonArray("n_event").size();
    JsonObject options = known.getAsJsonObject("options").deepCopy();
    double[] between = IntStream.range(1, preBins).mapToDouble(i -> i - 0.5).toArray();
    options.add("user_splits", new Gson().toJsonTree(between));
    options.addProperty("solver", solver);
    if (!options.has("min_bin_size")) {
      options.addProperty("min_bin_size", 0);
    }
    String call = "bin_optimal(x, y, w, " + db().literal(options.toString()) + ")";
    String rows = "FROM pre_bins WHERE id = " + db().literal(known.get("id").getAsString());
    if (known.get("status").getAsString().equals("INFEASIBLE")) {
      assertFails("SELECT " + call + " " + rows).hasMessageContaining("no binning meets");
      return;
    }
    StoredModel model = db().fit(call, rows);

    assertThat(model.summary().text("status")).isEqualTo("optimal");
    String maximised = options.has("gamma") ? "penalized_objective" : "objective";
    assertThat(objective(model, options))
        .isCloseTo(known.get(maximised).getAsDouble(), within(1e-9));
    if (known.get("unique").getAsBoolean()) {
      List<Double> splits =
          Arrays.stream(numbers(known, "bin_ends")).mapToObj(end -> end + 0.5).toList();
      assertThat(model.splits()).isEqualTo(splits.subList(0, splits.size() - 1));
    }
  }

  private static double objective(StoredModel model, JsonObject options) {
    String divergence = options.get("divergence").getAsString();
    double sum = divergence(divergence, model.intervals("non_events"), model.intervals("events"));
    DoubleSummaryStatistics sizes =
        model.intervals("n").stream().mapToDouble(n -> n).summaryStatistics();
    double gamma = options.has("gamma") ? options.get("gamma").getAsDouble() : 0;
    return sum - gamma * (sizes.getMax() - sizes.getMin()) / sizes.getSum();
  }

  /** Over the rows that hold both classes, as OptBinning sums it. */
  private static double divergence(String kind, List<Double> nonEvents, List<Double> events) {
    double allNonEvents = nonEvents.stream().mapToDouble(n -> n).sum();
    double allEvents = events.stream().mapToDouble(n -> n).sum();
    return IntStream.range(0, events.size())
        .filter(i -> nonEvents.get(i) > 0 && events.get(i) > 0)
        .mapToDouble(
            i -> Divergences.term(kind, nonEvents.get(i) / allNonEvents, events.get(i) / allEvents))
        .sum();
  }

  @TestFactory
  default Stream<DynamicTest> neverLessInformationThanOptBinning() {
    List<JsonObject> cases = ReferenceData.jsonLines(ReferenceData.file("cases/end-to-end.jsonl"));
    List<DynamicTest> tests = new ArrayList<>();
    for (String file : cases.stream().map(c -> c.get("csv").getAsString()).distinct().toList()) {
      CsvTable csv = CsvTable.read(ReferenceData.file("data/" + file));
      String table = file.replace(".csv", "");
      csv.loadNumbered(db(), table);
      for (JsonObject known : cases) {
        if (known.get("csv").getAsString().equals(file)) {
          tests.add(dynamicTest(known.get("id").getAsString(), () -> compare(known, csv, table)));
        }
      }
    }
    return tests.stream();
  }

  private void compare(JsonObject known, CsvTable csv, String table) {
    JsonObject settings = new JsonObject();
    settings.add("event", known.get("event"));
    settings.add("dtype", known.get("dtype"));
    if (!known.getAsJsonArray("special_codes").isEmpty()) {
      settings.add("special_codes", known.get("special_codes"));
    }
    JsonObject fixed = new JsonObject();
    fixed.addProperty("method", "fixed");
    fixed.add("user_splits", known.get("splits"));
    JsonObject defaults = new JsonObject();
    if (!known.get("trend").isJsonNull()) {
      defaults.add("monotonic_trend", known.get("trend"));
    }
    JsonObject theirOptions = known.getAsJsonObject("options").deepCopy();
    theirOptions.asMap().putAll(defaults.asMap());
    String x = csv.numbered(known.get("column").getAsString());
    String y = csv.numbered(known.get("target").getAsString());
    sketch(x, y, settings, table);
    double bar = known.get("iv").getAsDouble();

    assertThat(informationValue(defaults)).as("by default").isGreaterThan(bar - 1e-9);
    if (!theirOptions.equals(defaults)) {
      assertThat(informationValue(theirOptions)).as("as asked").isGreaterThan(bar - 1e-9);
    }
    checkTable(known, fitSketched(fixed));
  }

  private void sketch(String x, String y, JsonObject settings, String table) {
    String call = "bin_sketch(%s, %s, %s)".formatted(x, y, db().literal(settings.toString()));
    db().store("sketched", "SELECT " + call + " AS sketch FROM " + table);
  }

  private double informationValue(JsonObject options) {
    StoredModel model = fitSketched(options);
    return divergence("iv", column(model, "non_events"), column(model, "events"));
  }

  private StoredModel fitSketched(JsonObject options) {
    return db().fit("bin_fit(sketch, " + db().literal(options.toString()) + ")", "FROM sketched");
  }

  private static void checkTable(JsonObject known, StoredModel model) {
    double[] nonEvents = numbers(known, "n_nonevent");
    double[] events = numbers(known, "n_event");
    List<List<Double>> expected =
        IntStream.range(0, events.length)
            .filter(i -> nonEvents[i] + events[i] > 0)
            .mapToObj(i -> List.of(nonEvents[i], events[i]))
            .toList();
    assertThat(model.table())
        .filteredOn(row -> row.number("n") > 0)
        .map(row -> List.of(row.number("non_events"), row.number("events")))
        .isEqualTo(expected);

    List<String> statistics = new ArrayList<>(List.of("gini", "ks", "hhi"));
    // OptBinning gives a one-class row no weight of evidence; Cutpoint gives it an adjusted one.
    if (expected.stream().noneMatch(counts -> counts.contains(0.0))) {
      statistics.addAll(List.of("iv", "js", "quality"));
    }
    for (String statistic : statistics) {
      JsonElement value = known.get(statistic.equals("quality") ? "quality_score" : statistic);
      assertThat(model.summary().number(statistic))
          .as(statistic)
          .isCloseTo(value.getAsDouble(), within(1e-9));
    }
  }

  private static List<Double> column(StoredModel model, String name) {
    return model.table().stream().map(row -> row.number(name)).toList();
  }

  private static double[] numbers(JsonObject known, String key) {
    return new Gson().fromJson(known.get(key), double[].class);
  }
}
