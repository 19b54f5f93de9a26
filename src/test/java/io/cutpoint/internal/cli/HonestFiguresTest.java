package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.cutpoint;
import static io.cutpoint.suite.Data.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Monitors that cannot pass unseeing, and test rows that are independent of the fit. */
class HonestFiguresTest {
  @TempDir static Path folder;
  private static Path model;

  private static Path file(String header, int rows, BiFunction<Integer, Random, String> row)
      throws IOException {
    Random random = new Random(rows);
    return Files.write(
        Files.createTempFile(folder, "rows", ".csv"),
        Stream.concat(
                Stream.of(header), IntStream.range(0, rows).mapToObj(i -> row.apply(i, random)))
            .toList());
  }

  private static String applicant(int x, double shift, Random random) {
    return x + "," + outcome(x / 3.0 - 3 + shift, random);
  }

  /** The flags that name a file's rows, after they were copied to where an engine reads them. */
  private static List<Object> source(String engine, Path rows) {
    if (engine.equals("csv")) {
      return List.of(rows);
    } else if (engine.equals("parquet")) {
      try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
          Statement statement = duck.createStatement()) {
        statement.execute("COPY (FROM '" + rows + "') TO '" + rows + ".parquet'");
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
      return List.of(rows + ".parquet");
    }
    String url =
        engine.equals("h2") ? "jdbc:h2:" + rows + ".db" : PostgresServer.newDatabaseWithExtension();
    cutpoint("sql", "--url", url, "--load", "t=" + rows, "SELECT 1").ok();
    return List.of("--url", url, "--table", "t");
  }

  private static Run build(List<Object> source, String flags) {
    List<Object> args = new ArrayList<>(List.of("build", "--target", "y"));
    args.addAll(source);
    args.addAll(List.of(flags.split(" ")));
    Run run = cutpoint(args.toArray());
    run.ok();
    return run;
  }

  /** A column of the printed table of samples: 1 is n, 2 events and 5 Gini. */
  private static double figure(Run run, String sample, int column) {
    String line =
        run.out().lines().filter(each -> each.startsWith(sample + " ")).findFirst().orElseThrow();
    return Double.parseDouble(line.split(" +", -1)[column]);
  }

  @BeforeAll
  static void buildTheModel() throws IOException {
    model = folder.resolve("model.json");
    build(
        List.of(file("x,y", 6000, (i, random) -> applicant(i % 10, 0, random))), "--out " + model);
  }

  @Test
  void rowsWithoutAnOutcomeCountInTheDrift() throws IOException {
    Path young = file("x,y", 4000, (i, random) -> i < 1500 ? applicant(i % 10, 0, random) : "9,");
    Run without = cutpoint("validate", model, young, "--fail-above-psi", 0.25);
    Run with = cutpoint("validate", model, young, "--fail-above-psi", 0.25, "--target", "y");

    assertThat(with.code()).isEqualTo(3);
    assertThat(with.err().lines().filter(line -> line.contains("PSI of \"x\"")))
        .singleElement()
        .isIn(without.err().lines().toList());
  }

  @Test
  void aLimitThatCannotBeCheckedFails() throws IOException {
    Path rows = file("x,y", 3000, (i, random) -> applicant(i % 10, 0, random));
    Path edits =
        Files.writeString(
            folder.resolve("edits.json"), "[{\"variable\": \"x\", \"bin\": 1, \"points\": 570}]");
    Path edited = folder.resolve("edited.json");
    cutpoint("edit", model, "--apply", edits, "--out", edited).ok();

    cutpoint("validate", model, rows, "--fail-above-psi", 0.25).ok();
    assertThat(cutpoint("validate", edited, rows, "--fail-above-psi", 0.25).failure(3))
        .contains("the PSI of the score cannot be checked");
  }

  @Test
  void smallSegmentsRaiseAnAlarmOnlyIfTheyHaveDrifted() throws IOException {
    Path steady = file("branch,x", 2000, (i, random) -> "b" + i % 50 + "," + random.nextInt(10));
    Path drifted =
        file(
            "branch,x",
            2000,
            (i, random) -> "b" + i % 50 + "," + (i % 50 == 7 ? 9 : random.nextInt(10)));

    Run quiet = cutpoint("validate", model, steady, "--by", "branch", "--fail-above-psi", 0.25);
    Run alarmed = cutpoint("validate", model, drifted, "--by", "branch", "--fail-above-psi", 0.25);

    quiet.ok();
    assertThat(quiet.err()).contains("no more than chance explains");
    assertThat(alarmed.code()).isEqualTo(3);
    assertThat(alarmed.err().lines().filter(line -> line.startsWith("cutpoint: ")))
        .isNotEmpty()
        .allMatch(line -> line.contains("\"b7\""));
  }

  @Test
  void segmentsWhoseErrorsCancelAreNamedOnTheTerminalAndInTheReport() throws IOException {
    Path rows =
        file(
            "channel,x,y",
            8000,
            (i, random) ->
                (i < 4000 ? "broker," : "branch,")
                    + applicant(i % 10, i < 4000 ? 0.5 : -0.6, random));
    Path report = folder.resolve("report.html");

    Run run =
        cutpoint("validate", model, rows, "--target", "y", "--by", "channel", "--report", report);

    assertThat(run.err())
        .contains("\"broker\" have an event rate", "\"branch\" have an event rate");
    assertThat(Files.readString(report)).contains("broker&quot; have an event rate");
  }

  @Test
  void aScoreThatRanksTheWrongWayIsNamed() throws IOException {
    Path turned = file("x,y", 3000, (i, random) -> i % 10 + "," + outcome(-(i % 10) / 3.0, random));

    assertThat(cutpoint("validate", model, turned, "--target", "y").err())
        .contains("worse than chance");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet", "h2", "postgres"})
  void aKeyHoldsOutWholeCustomers(String engine) throws IOException {
    List<Object> rows =
        source(
            engine,
            file(
                "customer_id,mth,a,y",
                3600,
                (i, random) -> {
                  Random own = new Random(i / 12 * 7919L);
                  own.nextInt();
                  return "c"
                      + i / 12
                      + ","
                      + i % 12
                      + ","
                      + own.nextInt(1000)
                      + ","
                      + outcome(-1, own);
                }));

    Run byRow = build(rows, "--holdout 0.3");
    Run byKey = build(rows, "--holdout 0.3 --holdout-key customer_id --keep a");

    assertThat(byRow.err()).contains("--holdout-key");
    assertThat(figure(byKey, "test", 1) % 12).isZero();
    assertThat(figure(byKey, "test", 2) % 12).isZero();
    assertThat(figure(byKey, "test", 1) + figure(byKey, "development", 1)).isEqualTo(3600);
    assertThat(figure(byKey, "test", 5)).isLessThan(0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet", "h2", "postgres"})
  void aHoldoutSplitsCounts(String engine) throws IOException {
    List<Object> rows =
        source(
            engine,
            file(
                "x,y,n",
                8,
                (i, random) -> i / 2 + "," + i % 2 + "," + (i % 2 == 0 ? 8000 : 500 * i)));

    Run run = build(rows, "--holdout 0.3 --weight n --options {\"weight_type\":\"frequency\"}");

    assertThat(figure(run, "test", 1) + figure(run, "development", 1)).isEqualTo(40_000);
    assertThat(figure(run, "test", 1)).isCloseTo(12_000, within(400.0));
    assertThat(figure(run, "test", 5)).isCloseTo(figure(run, "development", 5), within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet", "h2", "postgres"})
  void rowsAreLeftOutByAConditionAndByTheirTarget(String engine) throws IOException {
    List<Object> rows =
        source(
            engine,
            file(
                "x,y",
                3000,
                (i, random) -> i < 500 ? i % 10 + ",2" : applicant(i % 10, 0, random)));

    assertThat(figure(build(rows, "--where x<8 --ignore 2"), "development", 1)).isEqualTo(2000);
  }

  @Test
  void aMissingSpellingCanBelongToOneColumnOfAFileWithoutAHeader() throws IOException {
    Path rows = file("R,R,1", 30, (i, random) -> "a,b," + i);

    assertThat(
            cutpoint(
                    "sql",
                    "--load",
                    "t=" + rows,
                    "--no-header",
                    "--missing",
                    "column_2=R",
                    "--format",
                    "csv",
                    "SELECT count(*), count(column_1), count(column_2) FROM t")
                .rows()
                .get(1))
        .containsExactly("31", "31", "30");
    assertThat(
            cutpoint(
                    "fit",
                    "--method=quantile",
                    file("a,20.00,8.135,bad", 30, (i, random) -> "b," + i + ".25,1." + i + ",good"))
                .failure(1))
        .contains("--no-header");
  }

  @Test
  void theReportStatesTheScaleThatWasAskedFor() throws IOException {
    Path report = folder.resolve("scale.html");

    cutpoint(
            "build",
            Run.LOANS,
            "--target=defaulted",
            "--options={\"rounding\": true}",
            "--report",
            report)
        .ok();

    assertThat(Files.readString(report)).contains("score 600 points, and every 20 points more");
  }
}
