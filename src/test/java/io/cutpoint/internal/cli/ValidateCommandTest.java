package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.suite.Data;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.Ranking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidateCommandTest {
  @TempDir static Path folder;
  private static Path model;

  /** The loans, with everyone in the north renting. */
  private static Path drifted;

  @BeforeAll
  static void build() throws IOException {
    model = folder.resolve("model.json");
    cutpoint(
            "build", LOANS, "--target", "defaulted", "--columns=income,age,housing", "--out", model)
        .ok();
    drifted =
        Files.write(
            folder.resolve("drifted.csv"),
            Files.readAllLines(Path.of(LOANS)).stream()
                .map(
                    row ->
                        row.contains(",north,")
                            ? row.replaceAll(",(own|mortgage),", ",rent,")
                            : row)
                .toList());
  }

  private static Run validate(Object... args) {
    return cutpoint(
        Stream.concat(Stream.of("validate", model, "--format", "csv"), Stream.of(args)).toArray());
  }

  /** By sample, segment, variable and statistic. */
  private static Map<String, Double> figures(Object... args) {
    Map<String, Double> figures = new HashMap<>();
    validate(args).rows().stream()
        .skip(1)
        .forEach(
            row ->
                figures.put(
                    String.join("/", row.subList(0, 4)).toLowerCase(Locale.ROOT),
                    Double.valueOf(row.get(4))));
    return figures;
  }

  @Test
  void eachSegmentHasTheFiguresOfItsScoredRows() {
    Map<String, Double> figures = figures(drifted, "--target", "defaulted", "--by", "region");
    List<List<String>> scored =
        cutpoint("score", model, drifted, "--outputs", "probability").rows();

    for (String region : List.of("", "north", "south")) {
      Ranking oracle =
          Ranking.of(
              scored.stream()
                  .skip(1)
                  .filter(row -> row.get(2).startsWith(region))
                  .map(
                      row ->
                          Data.cells(Double.valueOf(row.get(11)), Integer.valueOf(row.get(10)), 1))
                  .toList());
      Map.of(
              "events",
              oracle.weightOf(1),
              "auc",
              oracle.auc(),
              "ks",
              oracle.ks(),
              "brier",
              oracle.brier())
          .forEach(
              (name, truth) ->
                  assertThat(figures.get("test/" + region + "//" + name))
                      .as("%s %s", region, name)
                      .isCloseTo(truth, within(1e-9)));
    }
    assertThat(figures.get("test/north/housing/psi")).isGreaterThan(1);
    assertThat(figures.get("test/south/housing/psi")).isLessThan(0.02);
  }

  @Test
  void theRowsOfTheFitShowNoDrift() {
    Map<String, Double> figures = figures(LOANS, "--target", "defaulted");

    assertThat(figures.get("test///gini"))
        .isCloseTo(figures.get("development///gini"), within(1e-12));
    assertThat(List.of("test///psi", "test//income/psi", "test//housing/psi"))
        .allSatisfy(key -> assertThat(figures.get(key)).isCloseTo(0, within(1e-12)));
  }

  @Test
  void withoutATargetThereIsDriftAlone() {
    assertThat(figures(drifted))
        .containsKeys("test///psi", "test///mean_predicted", "test//age/psi")
        .doesNotContainKeys("test///gini", "test///events", "test//age/iv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h2", "postgres"})
  void aTableGivesTheFiguresOfItsFileByPeriod(String engine) {
    String url =
        engine.equals("h2")
            ? "jdbc:h2:" + folder.resolve("db")
            : PostgresServer.newDatabaseWithExtension();
    cutpoint("sql", "--url", url, "--load", "t=" + drifted, "SELECT 1").ok();
    Map<String, Double> ofFile =
        figures(drifted, "--target=defaulted", "--by=issue_month", "--period=quarter");
    Map<String, Double> ofTable =
        figures(
            "--url",
            url,
            "--table=t",
            "--target=defaulted",
            "--by=issue_month",
            "--period=quarter");

    assertThat(
            Stream.of(1, 2, 3, 4)
                .mapToDouble(quarter -> ofFile.get("test/2025-q" + quarter + "//n"))
                .sum())
        .isEqualTo(5000);
    assertThat(ofTable)
        .containsOnlyKeys(ofFile.keySet())
        .allSatisfy(
            (key, amount) -> assertThat(amount).as(key).isCloseTo(ofFile.get(key), within(1e-9)));
  }

  @Test
  void theScaleOfSamplingWeightsDoesNotNarrowTheStandardError() throws IOException {
    List<String> rows = Files.readAllLines(Path.of(LOANS));
    rows.replaceAll(row -> row + (row.startsWith("id") ? ",w" : ",100"));
    Path weighted = Files.write(folder.resolve("weighted.csv"), rows);

    assertThat(figures(weighted, "--target=defaulted", "--weight=w").get("test///auc_std_error"))
        .isCloseTo(figures(LOANS, "--target=defaulted").get("test///auc_std_error"), within(1e-12));
  }

  @Test
  void theColumnOfTheSegmentsIsNotHeldToItsOwnDrift() {
    assertThat(validate(LOANS, "--by", "housing", "--fail-above-psi", 0.1).err())
        .contains("the PSI of the score in")
        .doesNotContain("the PSI of \"housing\"");
  }

  @Test
  void categoriesThatTheModelDoesNotListAreNoted() throws IOException {
    Path shouting =
        Files.writeString(
            folder.resolve("upper.csv"),
            Files.readString(Path.of(LOANS)).replace(",rent,", ",RENT,"));

    assertThat(validate(shouting).err())
        .containsPattern("\"housing\": \\d\\d% of the rows have a category");
    assertThat(validate(LOANS).err()).isEmpty();
  }

  @Test
  void aBreachedThresholdHasAnExitCodeOfItsOwn() {
    validate(drifted, "--target", "defaulted", "--fail-above-psi", 0.25, "--fail-below-gini", 0.2)
        .ok();
    Run inSegment = validate(drifted, "--by", "region", "--fail-above-psi", 0.25);

    assertThat(inSegment.code()).isEqualTo(3);
    assertThat(inSegment.err())
        .contains("the PSI of \"housing\" in \"north\"")
        .doesNotContain("south");
    assertThat(inSegment.out()).as("the figures are still printed").contains("psi");
    assertThat(validate(LOANS, "--target", "defaulted", "--fail-below-gini", 0.9).failure(3))
        .contains("below 0.9");
    assertThat(
            validate(LOANS, "--target", "defaulted", "--event", 0, "--fail-below-gini", 0)
                .failure(3))
        .contains("the Gini is -0.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --period month                            | 2 | --by
          --by region --period month                | 1 | holds no dates
          --by regoin                               | 1 | region
          --fail-below-gini 0.4                     | 2 | --target
          --target defaulted --fail-below-gini 40   | 2 | such as 0.4
          --fail-above-psi=-1                       | 2 | such as 0.25
          --input income=pay                        | 1 | pay
          --target housing                          | 1 | event
          """)
  void wrongArgumentsAreNamed(String args, int code, String message) {
    assertThat(validate((Object[]) (LOANS + " " + args).split(" ")).failure(code))
        .contains(message);
  }
}
