package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Model;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model reads later files as it read its own, and says when they are unlike it. */
@Tag("slow")
class FileNotationTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "t", ".csv"), text);
  }

  /** A model of x in 200 rows, whose risk rises with the level from 0 to 39. */
  private Path fit(IntFunction<String> level, String... flags) throws IOException {
    return fit(rows(level), flags);
  }

  private Path rows(IntFunction<String> level) throws IOException {
    return file(
        IntStream.range(0, 200)
            .mapToObj(i -> level.apply(i / 5) + ";" + (i % 5 <= i / 50 ? 1 : 0))
            .collect(Collectors.joining("\n", "x;bad\n", "\n")));
  }

  private Path fit(Path rows, String... flags) throws IOException {
    Path model = Files.createTempFile(folder, "model", ".json");
    cutpoint(
            Stream.concat(
                    Stream.of("fit", rows, "--target", "bad", "--out", model), Stream.of(flags))
                .toArray())
        .ok();
    return model;
  }

  private Run score(Path model, String cells, String... flags) throws IOException {
    Path rows = file("k\tx\nk\t" + cells.replace("|", "\nk\t") + "\n");
    return cutpoint(
        Stream.concat(Stream.of("score", model, rows, "--outputs", "index"), Stream.of(flags))
            .toArray());
  }

  private static List<String> last(Run run) {
    return run.rows().stream().skip(1).map(row -> row.get(row.size() - 1)).toList();
  }

  @ParameterizedTest
  @CsvSource({"h2,own", "h2,riskiest", "postgres,own", "postgres,riskiest"})
  void everyScorerTakesAMissingCodeAsNull(String dialect, String missingBin) throws Exception {
    Path rows = rows(level -> level % 8 == 0 ? "-999" : "" + 100 * level);
    Path model =
        fit(
            rows,
            "--missing=-999",
            "--scorecard",
            "--options",
            "{\"missing_bin\":\"" + missingBin + "\"}");
    String json = Files.readString(model);
    String ofNull = last(score(model, "")).get(0);
    assertThat(json).contains("\"version\":3");
    assertThat(ofNull).isNotEqualTo("1");
    assertThat(last(score(model, "-999|-999.0|-998"))).containsExactly(ofNull, ofNull, "1");
    assertThat(Model.fromJson(json).variable("x").binOf(-999).index()).hasToString(ofNull);

    String view =
        cutpoint(
                "export",
                model,
                "--dialect",
                dialect,
                "--table",
                "t",
                "--view",
                "v",
                "--outputs",
                "index")
            .ok();
    String sql =
        view
            + "SELECT DISTINCT x_index, bin_index(bin_variable('"
            + json.replace("'", "''")
            + "', 'x'), x) FROM v WHERE x = -999";
    List<Object> call =
        new ArrayList<>(List.of("sql", "--load", "t=" + rows, "--format", "raw", sql));
    if (dialect.equals("postgres")) {
      String url = PostgresServer.newDatabase();
      cutpoint("install", "--url", url).ok();
      call.addAll(List.of("--url", url));
    }
    assertThat(cutpoint(call.toArray()).ok()).isEqualTo(ofNull + "\t" + ofNull + "\n");

    PmmlJudge pmml = new PmmlJudge(cutpoint("export", model, "--format", "pmml").ok());
    assertThat(pmml.score(Map.of("x", -999.0)))
        .isEqualTo(pmml.score(Collections.singletonMap("x", null)))
        .isNotEqualTo(pmml.score(Map.of("x", -998.0)));
  }

  @Test
  void theNotationSurvivesEditsRecountsAndRefits() throws IOException {
    Path rows = rows(level -> level % 8 == 0 ? "-999" : level == 1 ? "?" : level + ".500,5");
    Path model = fit(rows, "--missing=-999", "--missing", "?", "--scorecard");
    Path edits =
        file("[{\"split\": 5000}, {\"missing\": true, \"to\": 2}, {\"refit\": \"scorecard\"}]");
    Path edited = folder.resolve("edited.json");
    cutpoint("edit", model, rows, "--apply", edits, "--out", edited).ok();
    String sql =
        "SELECT bin_variable(bin_scorecard(bin_recount('%s', 't', 'bad'), 't', 'bad'), 'x')"
            .formatted(Files.readString(edited).replace("'", "''"));
    Path picked =
        file(cutpoint("sql", "--load", "t=" + rows, "--missing", "?", "--format", "raw", sql).ok());
    for (Path later : List.of(edited, picked)) {
      assertThat(last(score(later, "-999|?|4.000|6.000"))).containsExactly("2", "2", "1", "2");
    }
    assertThat(
            cutpoint("validate", model, rows, "--target", "bad", "--fail-above-psi", "1e-9").code())
        .isZero();
    assertThat(last(score(edited, "6.000", "--decimal", "point"))).containsExactly("1");
  }

  @Test
  void datesKeepTheirOrderAndCentury() throws IOException {
    Path model =
        fit(
            level -> "12/%d/%d".formatted(1 + level % 28, 30 + level),
            "--columns",
            "x",
            "--method",
            "fixed",
            "--options",
            "{\"user_splits\":[\"1935-06-01\"]}");
    assertThat(last(score(model, "12/01/35|01/12/35|01/01/31"))).containsExactly("2", "1", "1");
    assertThat(last(score(model, "12/01/35", "--dates", "dmy"))).containsExactly("1");
    assertThat(last(score(model, "01/01/31", "--first-year", "2000"))).containsExactly("2");
  }

  @Test
  void unitsAreKept() throws IOException {
    Path model = fit(level -> level + " months", "--type", "x=number");
    assertThat(last(score(model, "1 month|2"))).containsExactly("1", "1");
    assertThat(score(model, "3 years").failure(1))
        .contains("column \"x\"", "\"years\"", "\"months\"");
    assertThat(score(fit(level -> level + "%"), "2|38").err())
        .contains("no percent sign", "check their scale");
  }

  @Test
  void aTextThatWasMissingStaysSoAndACategoryStaysOne() throws IOException {
    Path rows = rows(level -> level < 10 ? "NULL" : level < 25 ? "own" : "rent");
    assertThat(last(score(fit(rows), "NULL"))).containsExactly("0");
    assertThat(last(score(fit(rows, "--type", "x=text"), "NULL"))).containsExactly("1");
  }

  @Test
  void saysWhereAFileIsUnlikeThatOfTheFit() throws IOException {
    Path own = rows(level -> "" + 1000 * level);
    Path model = fit(own);
    assertThat(cutpoint("score", model, own).err()).isEmpty();
    assertThat(score(model, "40000").err()).isEmpty();
    assertThat(Files.readString(model)).contains("\"version\":1").doesNotContain("notation");
    for (String command : List.of("score", "validate")) {
      assertThat(cutpoint(command, model, rows(level -> "" + level)).err())
          .contains("column \"x\"", "scale");
      assertThat(cutpoint(command, model, rows(level -> "" + 12_000 * level)).err())
          .contains("column \"x\"", "scale");
      assertThat(cutpoint(command, model, rows(level -> "")).err())
          .contains("column \"x\"", "are missing");
    }
    Path codes = fit(level -> level < 20 ? "01067" : "north");
    assertThat(score(codes, "1067|NORTH").err())
        .contains(
            "\"1067\" is not the model's \"01067\"", "\"NORTH\" is not the model's \"north\"");
  }

  @Test
  void longCodesStayApartAndRowNumbersAreSkipped() throws IOException {
    Path model = fit(level -> "90000000000000000" + level / 20);
    assertThat(last(score(model, "900000000000000000|900000000000000001")))
        .containsExactly("1", "2");
    Path indexed =
        file(
            IntStream.range(0, 60)
                .mapToObj(i -> i + "," + i % 7 + "," + i / 30)
                .collect(Collectors.joining("\n", ",x,bad\n", "\n")));
    Run run = cutpoint("fit", indexed, "--target", "bad");
    assertThat(run.ok() + run.err()).contains("identifier");
  }

  @Test
  void eachCauseOfARefusalHasItsLine() throws IOException {
    Path rows = file("a,b,bad\n" + "1.5,2.5,0\n".repeat(5) + "oops,later,1\n");
    assertThat(cutpoint("fit", rows, "--target", "bad").err().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("cutpoint: "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clean.csv.gz", "clean.zip", "titled.xlsx"})
  void everyFormatGivesTheBinsOfCsv(String name) {
    assertThat(modelOf(ReferenceData.file("formats/" + name)))
        .isEqualTo(modelOf(ReferenceData.file("formats/clean.csv")));
  }

  private static String modelOf(Path file) {
    return cutpoint("fit", file, "--target", "defaulted", "--out", "-").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"comp_deleted", "mixed_data_one"})
  void aSasDataSetHasTheRowsOfItsCsv(String name) {
    List<List<List<String>>> tables =
        Stream.of(".sas7bdat", ".csv")
            .map(
                ending ->
                    cutpoint(
                            "sql",
                            "--load",
                            "t=" + ReferenceData.file("formats/sas/" + name + ending),
                            "--format",
                            "csv",
                            "SELECT * FROM t")
                        .rows())
            .map(rows -> rows.stream().map(row -> List.of(row.get(0), row.get(2))).toList())
            .toList();
    assertThat(tables.get(0)).isEqualTo(tables.get(1));
  }
}
