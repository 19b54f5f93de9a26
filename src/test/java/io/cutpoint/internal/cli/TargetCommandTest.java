package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Model;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.targets.Tally;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on continuous and multiclass targets, and with stable bins. */
class TargetCommandTest {
  @TempDir Path folder;

  @Test
  void aContinuousTargetIsRankedValidatedAndScored() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("claims.csv"),
            IntStream.range(0, 400)
                .mapToObj(i -> i % 7 + "," + i % 2 + "," + (10 * (i % 2) + i % 5))
                .collect(joining("\n", "noise,x,y\n", "\n")));
    Path model = folder.resolve("model.json");
    List<List<String>> ranking =
        cutpoint(
                "fit",
                file,
                "--target",
                "y",
                "--target-type",
                "continuous",
                "--out",
                model,
                "--format",
                "csv")
            .rows();

    assertThat(ranking.get(0)).startsWith("variable", "r2");
    assertThat(ranking.get(1).get(0)).isEqualTo("x");
    assertThat(Double.parseDouble(ranking.get(1).get(1))).isCloseTo(25.0 / 27, within(1e-12));
    assertThat(cutpoint("score", model, file, "--variables", "x").rows().subList(0, 3))
        .extracting(row -> row.get(3))
        .containsExactly("x_mean", "2", "12");
    assertThat(cutpoint("validate", model, file, "--target", "y").ok())
        .contains("r2_test", "0.9259");
    assertThat(cutpoint("report", model).ok())
        .contains("Std. dev.", "0.926")
        .doesNotContain("Event rate");
  }

  @Test
  void aMulticlassTargetHasAColumnForEachClass() {
    Path model = folder.resolve("model.json");
    assertThat(cutpoint("fit", LOANS, "--target", "housing").failure(1)).contains("--target-type");
    assertThat(
            cutpoint(
                    "fit",
                    LOANS,
                    "--target",
                    "housing",
                    "--target-type",
                    "multiclass",
                    "--columns",
                    "age,purpose",
                    "--out",
                    model)
                .ok())
        .contains(" js ");

    assertThat(cutpoint("score", model, LOANS, "--outputs", "class_rate").rows().get(0))
        .contains("age_class_rate_own", "purpose_class_rate_rent");
    assertThat(cutpoint("report", model).ok()).contains("own in %").doesNotContain("Event rate");
  }

  @Test
  void aPairIsBuiltScoredValidatedAndReported() {
    Path model = folder.resolve("model.json");
    cutpoint(
            "build",
            LOANS,
            "--target",
            "defaulted",
            "--columns",
            "age",
            "--pair",
            "income,housing",
            "--holdout",
            "0.3",
            "--out",
            model)
        .ok();
    List<List<String>> rows =
        cutpoint("score", model, LOANS, "--outputs", "label", "--variables", "income_x_housing")
            .rows();

    assertThat(rows.get(0)).endsWith("income_x_housing_label");
    assertThat(rows.get(1).get(rows.get(1).size() - 1))
        .contains(") × {", rows.get(1).get(rows.get(0).indexOf("housing")));
    assertThat(
            cutpoint(
                    "validate",
                    model,
                    LOANS,
                    "--target",
                    "defaulted",
                    "--by",
                    "region",
                    "--report",
                    "-")
                .ok())
        .contains("income_x_housing");
    assertThat(cutpoint("export", model, "--format", "pmml").failure(1)).contains("pair");
  }

  /** The first class is the likelier the lower x is. */
  private Path grades(String... classes) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "grades", ".csv"),
        IntStream.range(0, 400)
            .mapToObj(
                i ->
                    i / 100
                        + ","
                        + classes[i % 7 == 0 ? i % classes.length : i * classes.length / 400])
            .collect(joining("\n", "x,y\n", "\n")));
  }

  private Path fitted(Path file, String targetType) {
    Path model = folder.resolve("model.json");
    cutpoint("fit", file, "--target", "y", "--target-type", targetType, "--out", model).ok();
    return model;
  }

  private Path pairOfLoans(String options) {
    Path model = folder.resolve("pair.json");
    cutpoint(
            "fit",
            LOANS,
            "--target",
            "defaulted",
            "--columns",
            "age",
            "--pair",
            "income,debt_ratio",
            "--options",
            options,
            "--out",
            model)
        .ok();
    return model;
  }

  @Test
  void aWordForMissingIsNoClass() throws IOException {
    Path model = fitted(grades("Aa", "NA", "AA", "n/a"), "multiclass");

    assertThat(Model.fromJson(Files.readString(model)).variable().classes())
        .containsExactly("AA", "Aa");
  }

  @Test
  void longClassesGiveNamesThatPostgresKeepsWhole() throws IOException {
    Path model = fitted(grades("é".repeat(70) + 1, "é".repeat(70) + 2, "b"), "multiclass");
    List<String> names =
        Pattern.compile("END AS \"?([^\",\n]+)")
            .matcher(cutpoint("export", model, "--dialect", "postgres").ok())
            .results()
            .map(found -> found.group(1))
            .toList();

    assertThat(names)
        .hasSize(3)
        .doesNotHaveDuplicates()
        .allSatisfy(name -> assertThat(name.getBytes(StandardCharsets.UTF_8)).hasSizeLessThan(64));
  }

  @Test
  void validateNamesTheClassesThatTheModelLacks() throws IOException {
    Path model = fitted(grades("a", "b", "c"), "multiclass");

    assertThat(cutpoint("validate", model, grades("a", "b", "z"), "--target", "y").err())
        .containsPattern("classes that the model did not have: \"?z");
  }

  @Test
  void thePointsTableHoldsWhatOtherTargetsScore() throws IOException {
    Path file = grades("1", "2", "3");
    for (String type : List.of("continuous", "multiclass")) {
      Path model = fitted(file, type);
      List<List<String>> scored = cutpoint("score", model, file).rows();
      List<List<String>> table = cutpoint("export", model, "--format", "csv").rows();

      assertThat(table.get(0)).endsWith(type.equals("continuous") ? "mean" : "class_woe_3");
      assertThat(table.get(1)).endsWith(scored.get(1).get(scored.get(1).size() - 1));
    }
  }

  @Test
  void theKsOfAPairRanksItsRectanglesByEventRate() throws IOException {
    Variable pair =
        ModelReader.read(Files.readString(pairOfLoans("{}"))).variable("income_x_debt_ratio");
    Tally total = pair.total();
    double widest =
        pair.bins().stream()
            .mapToDouble(
                bin ->
                    Math.max(
                        0,
                        bin.tally().events() / total.events()
                            - bin.tally().nonEvents() / total.nonEvents()))
            .sum();

    assertThat(Metrics.of(pair).ks()).isCloseTo(widest, within(1e-12));
  }

  @Test
  void aPairIsMappedByItsColumnsAndNotByItsName() {
    assertThat(
            cutpoint("score", pairOfLoans("{}"), LOANS, "--input", "income_x_debt_ratio=age")
                .failure(1))
        .contains("reads two columns", "debt_ratio");
  }

  @Test
  void aLargeGridWithATrendHasBinsWhenTimeRunsOut() throws IOException {
    Path model =
        pairOfLoans(
            """
            {"max_n_prebins_x": 15, "max_n_prebins_y": 15, "min_prebin_size_x": 0.01,
             "min_prebin_size_y": 0.01, "min_bin_size": 0, "monotonic_trend_y": "ascending",
             "time_limit": 0.001}""");

    assertThat(
            ModelReader.read(Files.readString(model)).variable("income_x_debt_ratio").fittedBins())
        .hasSizeGreaterThan(2);
  }

  @Test
  void missingValuesMoveFromAnyBinToTheRiskiest() throws IOException {
    Model model = Model.fromJson(Files.readString(fitted(grades("1", "2", "3"), "continuous")));
    String edited =
        model
            .edit("[{\"missing\": true, \"to\": 1}, {\"missing\": true, \"to\": \"riskiest\"}]")
            .toJson();

    assertThat(ModelReader.read(edited).only().fittedBins())
        .last()
        .extracting(ModelBin::label)
        .isEqualTo("[3, inf) + Missing");
  }

  @Test
  void theRiskiestBinCannotBeChosenAfterASplitInTheSameList() throws IOException {
    Path file = grades("1", "2", "3");
    Path edits =
        Files.writeString(
            folder.resolve("edits.json"),
            "[{\"split\": 9}, {\"missing\": true, \"to\": \"riskiest\"}]");

    assertThat(
            cutpoint(
                    "edit",
                    fitted(file, "continuous"),
                    file,
                    "--target",
                    "y",
                    "--apply",
                    edits,
                    "--out",
                    folder.resolve("edited.json"))
                .failure(1))
        .contains("edit 2", "an earlier edit", "give the bin's number");
  }

  @Test
  void theReportOfStableBinsShowsEachPeriod() {
    assertThat(
            cutpoint(
                    "fit",
                    LOANS,
                    "--target",
                    "defaulted",
                    "--stable-by",
                    "region",
                    "--columns",
                    "income",
                    "--report",
                    "-")
                .ok())
        .contains("Event rate by period", "south");
  }
}
