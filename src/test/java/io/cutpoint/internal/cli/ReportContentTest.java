package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.internal.cli.Browser.Seen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the report says, as a browser shows it, against figures counted here. */
@Tag("slow")
class ReportContentTest {
  @TempDir Path folder;

  @Test
  void aScorecardComesFirstAndItsFiguresAreThoseOfItsScores() throws IOException {
    List<String> lines = Files.readAllLines(Path.of(LOANS));
    Path early = Files.write(folder.resolve("early.csv"), lines.subList(0, 3001));
    lines.subList(1, 3001).clear();
    Path late = Files.write(folder.resolve("late.csv"), lines);
    Seen seen = report("build", early, "--target", "defaulted", "--test", late, "--out", model());
    assertThat(seen.sections().keySet())
        .containsSubsequence("performance", "cutoffs", "points", "variables", "v1", "left-out");
    assertThat(seen.sections().get("performance").charts())
        .containsExactly(
            "ROC curve", "Calibration", "Development scores by class", "Test scores by class");
    assertThat(seen.column("performance", "Rows")).containsExactly("3,000", "2,000");
    assertThat(number(seen.column("performance", "Gini").get(0)))
        .isCloseTo(gini(scores(early)), within(6e-4));
    assertThat(number(seen.column("performance", "Gini").get(1)))
        .isCloseTo(gini(scores(late)), within(6e-4));
    assertThat(seen.sections().get("cutoffs").text()).contains("on the test rows");
    assertCutoffsHold(seen, scores(late), "Approve from");
    assertThat(seen.sections().get("points").text())
        .contains("Odds of 50 non-events to 1 event score 600 points, and every 20 points more")
        .contains("no standard errors");
    assertThat(seen.table("left-out"))
        .anySatisfy(
            row ->
                assertThat(row)
                    .containsEntry("Variable", "id")
                    .containsEntry("Verdict", "identifier"));
  }

  @Test
  void aReversedCardWithoutATestSaysSo() throws IOException, NoSuchAlgorithmException {
    cutpoint(
            "fit",
            LOANS,
            "--target",
            "defaulted",
            "--columns",
            "income,purpose",
            "--out",
            model(),
            "--scorecard-options",
            "{\"reverse_scorecard\": true, \"pdo\": 40}")
        .ok();
    Seen seen = report("report", model());
    assertThat(seen.concerns()).anyMatch(text -> text.startsWith("There is no test sample"));
    assertThat(seen.sections().get("cutoffs").text()).contains("on the development rows");
    assertCutoffsHold(seen, scores(Path.of(LOANS)), "Approve below");
    Browser.Section points = seen.sections().get("points");
    assertThat(points.text()).contains("every 40 points fewer double the odds");
    assertThat(points.tables().get(2).get(1))
        .containsEntry("Term", "income")
        .containsEntry("p-value", "< 0.001");
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(model()));
    assertThat(folder.resolve("report.html")).content().contains(HexFormat.of().formatHex(hash));
  }

  @Test
  void periodsShowWhereTheRowsShifted() throws IOException {
    cutpoint(
            "fit",
            LOANS,
            "--target",
            "defaulted",
            "--columns",
            "income,issue_month,housing",
            "--scorecard",
            "--out",
            model())
        .ok();
    Seen seen = report("validate", model(), LOANS, "--target", "defaulted", "--by", "issue_month");
    assertThat(seen.table("segments")).hasSize(12);
    assertThat(seen.sections().get("segments").charts())
        .containsExactly("Gini", "Score PSI", "Event rate");
    assertThat(seen.sections().get("v2").segmentDots()).isGreaterThan(24);
    assertThat(seen.concerns())
        .anyMatch(text -> text.contains("no independent test"))
        .contains("Shifted in some period or segment: income");

    seen = report("validate", model(), LOANS, "--by", "issue_month");
    assertThat(seen.concerns()).anyMatch(text -> text.contains("drift alone"));
    assertThat(seen.table("segments").get(0))
        .containsOnlyKeys("Segment", "Rows", "Predicted", "Score PSI");
    assertThat(seen.sections().get("performance").charts()).contains("Scores of all rows");
    assertThat(seen.sections().get("cutoffs").text()).contains("on the development rows");
    assertThat(seen.table("v1").get(0)).containsKey("Test share").doesNotContainKey("Test WoE");
  }

  @Test
  void thinAndOneClassTestBinsGetNoWoe() throws IOException {
    Path fitted =
        csv(
            "fit",
            rows("a", 900, 100) + rows("b", 800, 200) + rows("c", 700, 300) + rows("d", 600, 400));
    Path test =
        csv(
            "test",
            rows("a", 400, 0) + rows("b", 2, 1) + rows("c", 100, 300) + rows("d", 300, 100));
    Seen seen = report("fit", fitted, "--target", "y", "--scorecard", "--test", test);
    String woe = "%.3f";
    assertThat(seen.column("v1", "Test WoE"))
        .startsWith(
            "one class",
            "too few",
            String.format(Locale.ROOT, woe, Math.log(100.0 / 802 / (300.0 / 401))),
            String.format(Locale.ROOT, woe, Math.log(300.0 / 802 / (100.0 / 401))));
    assertThat(seen.sections().get("v1").testDots()).isEqualTo(2);
    assertThat(seen.concerns())
        .contains("Shifted in the test rows: x")
        .anyMatch(text -> text.contains("event rate of 33.3% where the scorecard predicts 26.7%"));
  }

  @Test
  void aHandfulOfTestRowsJudgesNothing() throws IOException {
    Path fitted = csv("fit", rows("a", 900, 100) + rows("b", 600, 400));
    Path test = csv("test", rows("a", 7, 0) + rows("b", 0, 1));
    Seen seen = report("fit", fitted, "--target", "y", "--scorecard", "--test", test);
    assertThat(seen.column("performance", "Gini")).endsWith("too few");
    assertThat(number(seen.column("variables", "PSI").get(0))).isGreaterThan(0.25);
    assertThat(seen.concerns()).singleElement().asString().contains("too few to judge");
  }

  @Test
  void aSamplingWeightAddsNoCertainty() throws IOException {
    String rows = rows("a", 900, 100) + rows("b", 600, 400);
    String others = rows("a", 88, 12) + rows("b", 63, 37);
    Seen plain = report("build", csv("fit", rows), "--target", "y", "--test", csv("test", others));
    Path fitted =
        Files.writeString(folder.resolve("fit.csv"), "x,y,w\n" + rows.replace("\n", ",500\n"));
    Path test =
        Files.writeString(folder.resolve("test.csv"), "x,y,w\n" + others.replace("\n", ",500\n"));
    Seen weighted = report("build", fitted, "--target", "y", "--weight", "w", "--test", test);
    assertThat(weighted.concerns()).isEmpty();
    assertThat(number(weighted.column("performance", "Std. error").get(1)))
        .isCloseTo(number(plain.column("performance", "Std. error").get(1)), within(0.002));
  }

  @Test
  void aCardThatTurnsAroundIsCalledOut() throws IOException {
    Path fitted = csv("fit", rows("a", 900, 100) + rows("b", 600, 400));
    Path test = csv("test", rows("a", 600, 400) + rows("b", 900, 100));
    assertThat(
            String.join(
                "\n",
                report("fit", fitted, "--target", "y", "--scorecard", "--test", test).concerns()))
        .contains(
            "Gini falls from 0.400 in development to -0.400",
            "probabilities are off",
            "IV is below 0: x");
  }

  @Test
  void aRegressionThatDidNotConvergeShowsNoPValues() throws IOException {
    Path leak = csv("leak", rows("a", 300, 0) + rows("b", 0, 100));
    String split = "{\"user_splits\": [[\"a\"], [\"b\"]]}";
    Seen seen =
        report(
            "fit", leak, "--target", "y", "--method", "fixed", "--options", split, "--scorecard");
    assertThat(String.join("\n", seen.concerns()))
        .contains("did not converge", "separation: x", "\"leak\"");
    assertThat(seen.sections().get("points").tables().get(1).get(1))
        .containsKey("Coefficient")
        .doesNotContainKeys("Std. error", "p-value");
  }

  @Test
  void aCardWithoutVariablesSaysWhy() throws IOException {
    Seen seen =
        report("build", csv("noise", rows("a", 300, 100) + rows("b", 300, 100)), "--target", "y");
    assertThat(seen.sections()).containsOnlyKeys("concerns", "points", "left-out");
    assertThat(seen.concerns())
        .anyMatch(text -> text.startsWith("No variable is in the scorecard"));
    assertThat(seen.column("left-out", "Verdict")).containsExactly("chance");
  }

  @Test
  void thePointsTableNamesEveryCategory() throws IOException {
    List<String> names = IntStream.range(0, 400).mapToObj(i -> "district_" + i + "_").toList();
    String rows =
        names.stream()
            .map(name -> rows(name, 6, name.length() % 2 == 0 ? 1 : 5))
            .collect(Collectors.joining());
    Seen seen = report("fit", csv("many", rows), "--target", "y", "--scorecard");
    assertThat(seen.sections().get("points").text()).contains(names);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scorecard", "table", "categorical", "winsor"})
  void modelsOfTheFirstReleaseAreReported(String name) throws IOException {
    Seen seen = report("report", "src/test/resources/formats/1/" + name + ".json");
    assertThat(seen.charts()).isPositive().isEqualTo(seen.names().size());
    if (name.equals("scorecard")) {
      assertThat(seen.sections().get("performance").text())
          .contains("without its development scores");
      assertThat(seen.sections().get("points").text()).contains("double the odds");
    }
  }

  /** A row's score, and whether it is an event. */
  private record Scored(double score, boolean event) {}

  private List<Scored> scores(Path loans) {
    List<List<String>> rows = cutpoint("score", model(), loans).rows();
    int score = rows.get(0).indexOf("score");
    int target = rows.get(0).indexOf("defaulted");
    return rows.stream()
        .skip(1)
        .map(row -> new Scored(number(row.get(score)), row.get(target).equals("1")))
        .toList();
  }

  private static double gini(List<Scored> rows) {
    List<Scored> others = rows.stream().filter(row -> !row.event).toList();
    return rows.stream()
        .filter(Scored::event)
        .flatMapToDouble(
            event -> others.stream().mapToDouble(other -> Math.signum(other.score - event.score)))
        .average()
        .orElseThrow();
  }

  /** Applies each printed cut-off to the scored rows. */
  private static void assertCutoffsHold(Seen seen, List<Scored> rows, String head) {
    List<Map<String, String>> table = seen.table("cutoffs");
    assertThat(table).hasSize(10);
    long rejected = 0;
    for (Map<String, String> line : table.subList(0, 9)) {
      double cutoff = number(line.get(head));
      List<Scored> approved =
          rows.stream().filter(row -> (row.score >= cutoff) == head.endsWith("from")).toList();
      rejected += (long) number(line.get("Rows"));
      assertThat((long) approved.size()).isEqualTo(rows.size() - rejected);
      assertThat(number(line.get("Event rate if approved")))
          .isCloseTo(
              100.0 * approved.stream().filter(Scored::event).count() / approved.size(),
              within(0.051));
    }
  }

  private static double number(String text) {
    return Double.parseDouble(text.replaceAll("[,%]", ""));
  }

  private static String rows(String category, int nonEvents, int events) {
    return (category + ",0\n").repeat(nonEvents) + (category + ",1\n").repeat(events);
  }

  private Path csv(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), "x,y\n" + rows);
  }

  private Path model() {
    return folder.resolve("model.json");
  }

  private Seen report(Object... command) throws IOException {
    String flag = command[0].equals("report") ? "--out" : "--report";
    cutpoint(
            Stream.concat(Stream.of(command), Stream.of(flag, folder.resolve("report.html")))
                .toArray())
        .ok();
    return Browser.inspect(folder);
  }
}
