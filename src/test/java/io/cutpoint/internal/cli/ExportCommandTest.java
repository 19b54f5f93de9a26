package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import io.cutpoint.Model;
import io.cutpoint.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats' flags, and the points table. */
class ExportCommandTest {
  private static final Path CARD = Fixtures.FOLDER.resolve("scorecard.json");

  @TempDir Path folder;

  @Test
  void sqlIsTheDefaultAndNeedsADialect() {
    assertThat(cutpoint("export", CARD, "--format=sql", "--dialect=h2").ok())
        .startsWith("SELECT")
        .isEqualTo(cutpoint("export", CARD, "--dialect=h2").ok());
    assertThat(cutpoint("export", CARD).failure(2)).contains("--dialect");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--dialect", "--table", "--view", "--url", "--user", "--outputs", "--variables"})
  void flagsOfSqlAreRefusedByName(String flag) {
    for (String format : List.of("pmml", "csv")) {
      assertThat(cutpoint("export", CARD, "--format", format, flag, "h2").failure(2))
          .contains(flag + " does not apply to --format " + format);
    }
  }

  @Test
  void onlyPmmlTakesAnOptionAndOnlyReasons() {
    assertThat(cutpoint("export", CARD, "--format=csv", "--options={}").failure(2))
        .contains("--options does not apply");
    assertThat(cutpoint("export", CARD, "--format=pmml", "--options={\"top_k\": 1}").failure(2))
        .contains("\"top_k\" does not apply");
  }

  @Test
  void pmmlNeedsAScorecard() {
    assertThat(
            cutpoint("export", Fixtures.FOLDER.resolve("table.json"), "--format=pmml").failure(1))
        .contains("needs a scorecard", "build --model");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pmml", "csv"})
  void stalePointsAreNotHandedOver(String format) {
    String edited =
        Model.fromJson(Fixtures.model("scorecard"))
            .edit("[{\"variable\": \"x\", \"merge\": [1, 2]}]")
            .toJson();
    assertThat(Run.with(edited, Map.of(), false, "export", "-", "--format", format).failure(1))
        .contains("stale");
  }

  @Test
  void thePointsTableAloneGivesEveryScoreAndProbability() throws IOException {
    Path card = folder.resolve("card.json");
    cutpoint(
            "build",
            LOANS,
            "--target=defaulted",
            "--special-codes=-1",
            "--out",
            card,
            "--options={\"per_column\": {\"purpose\": {\"cat_unknown\": -1},"
                + " \"income\": {\"missing_bin\": \"nearest\"}}}",
            "--scorecard-options={\"intercept_based\": true, \"rounding\": true}")
        .ok();
    Path rows = folder.resolve("rows.csv");
    Files.writeString(
        rows, Files.readString(Path.of(LOANS)).replace(",renovation,", ",unheard of,"));
    List<Map<String, String>> table = records(cutpoint("export", card, "--format=csv"));
    Map<String, List<Map<String, String>>> bins =
        table.stream().skip(1).collect(Collectors.groupingBy(bin -> bin.get("variable")));
    assertThat(table)
        .extracting(bin -> bin.get("kind"))
        .startsWith("base")
        .contains("special", "unseen");
    assertThat(number(table.get(0), "points")).isNotZero();
    assertThat(bins.get("income")).noneMatch(bin -> bin.get("kind").equals("missing"));
    for (List<Map<String, String>> own : bins.values()) {
      assertThat(
              own.stream()
                  .filter(bin -> !bin.get("n").isEmpty())
                  .mapToDouble(bin -> number(bin, "n"))
                  .sum())
          .isEqualTo(5000);
    }
    for (Map<String, String> row : records(cutpoint("score", card, rows))) {
      double score = number(table.get(0), "points");
      double logOdds = number(table.get(0), "log_odds");
      for (String variable : bins.keySet()) {
        Map<String, String> bin = lookUp(bins.get(variable), row.get(variable));
        score += number(bin, "points");
        logOdds += number(bin, "log_odds");
      }
      assertThat(score).isEqualTo(number(row, "score"));
      assertThat(1 / (1 + Math.exp(-logOdds))).isCloseTo(number(row, "probability"), within(1e-12));
    }
  }

  @Test
  void binsWithoutAScorecardHaveNoPointsAndTheirTextIsGuarded() throws IOException {
    Path file = folder.resolve("rows.csv");
    Files.writeString(
        file, "=name,y\n" + "\"=1,2\",1\n\"=1,2\",0\nb,0\nb,0\nb,0\nb,1\n".repeat(20));
    Path bins = folder.resolve("bins.json");
    cutpoint("fit", file, "--target=y", "--out", bins).ok();
    List<Map<String, String>> table = records(cutpoint("export", bins, "--format=csv"));
    assertThat(table)
        .extracting(bin -> bin.get("kind"))
        .containsExactly("categories", "categories", "other", "missing");
    assertThat(table.get(1))
        .containsAllEntriesOf(
            Map.of(
                "variable", "'=name",
                "bin", "2",
                "values", "[\"=1,2\"]",
                "n", "40",
                "events", "20",
                "non_events", "20",
                "event_rate", "0.5",
                "points", "",
                "log_odds", ""));
    assertThat(number(table.get(1), "woe")).isCloseTo(Math.log(0.5), within(1e-12));
    assertThat(table.get(3)).containsEntry("n", "0").containsEntry("event_rate", "");
  }

  @Test
  void binsWithoutATargetHaveOnlyCounts() {
    assertThat(records(cutpoint("export", Fixtures.FOLDER.resolve("winsor.json"), "--format=csv")))
        .isNotEmpty()
        .allMatch(bin -> !bin.get("n").isEmpty() && (bin.get("events") + bin.get("woe")).isEmpty());
  }

  /** As the manual says to read the table. */
  private static Map<String, String> lookUp(List<Map<String, String>> bins, String value) {
    Stream<Predicate<Map<String, String>>> rules =
        value.isEmpty()
            ? Stream.of(bin -> bin.get("takes_missing").equals("true"))
            : Stream.of(
                bin -> lists(bin, value),
                bin -> bin.get("kind").equals("interval") && spans(bin, value),
                bin -> bin.get("takes_unseen").equals("true"));
    return rules.flatMap(rule -> bins.stream().filter(rule)).findFirst().orElseThrow();
  }

  private static boolean lists(Map<String, String> bin, String value) {
    return !bin.get("values").isEmpty()
        && JsonParser.parseString(bin.get("values")).getAsJsonArray().asList().stream()
            .anyMatch(listed -> listed.getAsString().equals(value));
  }

  private static boolean spans(Map<String, String> bin, String value) {
    String lower = bin.get("lower_bound");
    String upper = bin.get("upper_bound");
    return (lower.isEmpty() || !isBelow(value, lower))
        && (upper.isEmpty() || isBelow(value, upper));
  }

  private static boolean isBelow(String value, String bound) {
    return value.matches("\\d{4}-.*")
        ? value.compareTo(bound) < 0
        : Double.parseDouble(value) < Double.parseDouble(bound);
  }

  private static double number(Map<String, String> record, String column) {
    return Double.parseDouble(record.get(column));
  }

  private static List<Map<String, String>> records(Run run) {
    List<List<String>> rows = run.rows();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.size())
                    .boxed()
                    .collect(Collectors.toMap(rows.get(0)::get, row::get)))
        .toList();
  }
}
