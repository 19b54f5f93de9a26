package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Model;
import io.cutpoint.Term;
import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuildCommandTest {
  private static final String FEW = "--columns=income,age,housing";

  @TempDir Path folder;

  private static Run build(Object... args) {
    return cutpoint(
        Stream.concat(Stream.of("build", "--target", "defaulted"), Stream.of(args)).toArray());
  }

  private static List<String> loans() throws IOException {
    return new ArrayList<>(Files.readAllLines(Path.of(LOANS)));
  }

  /** The cells of the printed line that starts with this word. */
  private static List<String> line(String out, String first) {
    return out.lines()
        .map(line -> List.of(line.split(" +")))
        .filter(cells -> cells.get(0).equals(first))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void givesTheCardOfBinBuildAndSaysWhatItLeftOut() throws IOException {
    Path saved = folder.resolve("model.json");
    Run run = build(LOANS, "--out", saved);
    String out = run.ok();
    Model card = Model.fromJson(Files.readString(saved));
    Model inSql =
        Model.fromJson(
            cutpoint(
                    "sql",
                    "--load",
                    "t=" + LOANS,
                    "--format",
                    "raw",
                    "SELECT bin_build('t', 'defaulted')")
                .ok());

    assertThat(card.terms())
        .hasSizeGreaterThan(5)
        .zipSatisfy(
            inSql.terms(),
            (Term ours, Term theirs) -> {
              assertThat(ours.name()).isEqualToIgnoringCase(theirs.name());
              assertThat(ours.coefficient()).isCloseTo(theirs.coefficient(), within(1e-9));
            });
    assertThat(run.err()).contains("\"issue_month\": date: later rows will gather in its last bin");
    assertThat(line(out, "income")).contains("sound", "true");
    assertThat(line(out, "amount")).contains("chance", "false", "noise");
    assertThat(line(out, "id")).contains("identifier", "false");
    assertThat(line(out, "development")).startsWith("development", "5000", "877");
  }

  @Test
  void savedBinsAreNotFittedAgain() throws IOException {
    Path bins = folder.resolve("bins.json");
    cutpoint(
            "fit",
            LOANS,
            "--target",
            "defaulted",
            FEW,
            "--method",
            "quantile",
            "--bins",
            3,
            "--out",
            bins)
        .ok();
    Model card = Model.fromJson(build(LOANS, "--model", bins, "--out", "-").ok());

    assertThat(card.isScorecard()).isTrue();
    assertThat(card.variable("income").splits())
        .hasSize(2)
        .isEqualTo(Model.fromJson(Files.readString(bins)).variable("income").splits());
    assertThat(build(LOANS, "--model", bins, "--max-n-bins", 4).failure(2)).contains("max_n_bins");
  }

  @Test
  void aTestFileIsJudgedBesideTheDevelopmentRows() throws IOException {
    Path test = Files.write(folder.resolve("test.csv"), loans().subList(0, 1001));
    long events = loans().subList(1, 1001).stream().filter(row -> row.endsWith(",1")).count();

    for (String command : List.of("build", "fit")) {
      String out =
          cutpoint(command, LOANS, "--target", "defaulted", FEW, "--scorecard", "--test", test)
              .ok();
      assertThat(line(out, "test")).startsWith("test", "1000", Long.toString(events));
      assertThat(out).contains("iv_development", "iv_test");
    }
  }

  @Test
  void testRowsOfOneClassHaveNoGini() throws IOException {
    Path test =
        Files.write(
            folder.resolve("test.csv"),
            loans().stream().filter(row -> !row.endsWith(",1")).toList());

    assertThat(build(LOANS, FEW, "--test", test, "--format", "csv").err())
        .contains("undefined on the test rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "h2", "postgres"})
  void theHoldoutIgnoresRowOrderAndSharesOutEqualRows(String source) throws IOException {
    // Without the key and the amounts, most rows have many equals.
    List<String> rows =
        loans().stream()
            .map(row -> row.split(",", -1))
            .map(cells -> String.join(",", cells[7], cells[8], cells[10]))
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> outs = new ArrayList<>();
    for (int order = 0; order < 2; order++) {
      Path file = Files.write(folder.resolve(order + ".csv"), rows);
      if (source.equals("file")) {
        outs.add(build(file, "--holdout", 0.3).ok());
      } else {
        String url =
            source.equals("h2")
                ? "jdbc:h2:" + folder.resolve("db" + order)
                : PostgresServer.newDatabaseWithExtension();
        cutpoint("sql", "--url", url, "--load", "t=" + file, "SELECT 1").ok();
        outs.add(build("--url", url, "--table", "t", "--holdout", 0.3).ok());
      }
      Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
    }
    int held = Integer.parseInt(line(outs.get(0), "test").get(1));

    assertThat(outs.get(1)).isEqualTo(outs.get(0));
    assertThat(held).isBetween(1400, 1600);
    assertThat(line(outs.get(0), "development").get(1)).isEqualTo(Integer.toString(5000 - held));
  }

  @Test
  void aRegressionThatDidNotConvergeSaysSoWhereverItIsUsed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"), "closed,bad\n" + "yes,1\n,0\n,0\n,0\n".repeat(50));
    Path model = folder.resolve("model.json");

    assertThat(
            List.of(
                cutpoint("fit", file, "--target", "bad", "--scorecard", "--out", model),
                cutpoint("score", model, file),
                cutpoint("export", model, "--dialect", "h2"),
                cutpoint("validate", model, file)))
        .allSatisfy(run -> assertThat(run.err()).contains("did not converge"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --holdout 30                             | 2 | such as 0.3
          --holdout 0.3 --test examples/loans.csv  | 2 | only one of
          --holdout 0.0000001                      | 1 | hold out more
          --test absent.csv                        | 1 | absent.csv
          --keep incme                             | 1 | income
          --keep age --exclude age                 | 1 | age
          --scorecard-options {"penalty":-1}       | 1 | penalty
          """)
  void wrongArgumentsAreNamed(String args, int code, String message) {
    assertThat(build((Object[]) (LOANS + " " + args).split(" ")).failure(code)).contains(message);
  }
}
