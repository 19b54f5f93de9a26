package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "t", ".csv"), text);
  }

  private static JsonElement fitFile(Object file, String target, String options) {
    return JsonParser.parseString(
        cutpoint("fit", file, "--target", target, "--options", options, "--out", "-").ok());
  }

  private static JsonElement fitLoaded(Object file, String target, String options) {
    String sql = "SELECT bin_fit_table('t', '" + target + "', '" + options + "')";
    return JsonParser.parseString(
        cutpoint("sql", "--load", "t=" + file, "--format", "raw", sql).ok());
  }

  /** As if its file had been written plainly. */
  private static JsonElement withoutNotation(JsonElement model) {
    JsonObject plain = model.deepCopy().getAsJsonObject();
    plain.addProperty("version", 1);
    plain.getAsJsonArray("variables").forEach(each -> each.getAsJsonObject().remove("notation"));
    return plain;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"special_codes\": [-1], \"weight\": \"amount\"}",
        "{\"method\": \"quantile\", \"cells\": 32, \"columns\": [\"INCOME\", \"age\"]}"
      })
  void givesTheModelOfBinFitTable(String options) {
    assertThat(fitFile(LOANS, "defaulted", options))
        .isEqualTo(fitLoaded(LOANS, "defaulted", options));
  }

  @Test
  void readsAgainWhenLateRowsChangeTheTypes() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("code,rate,day,y\n");
    for (int row = 0; row < 20_000; row++) {
      int x = 1 + random.nextInt(9);
      text.append("%d,%d.000,0%d.01.2024,%d\n".formatted(x, x, x, random.nextInt(12) < x ? 1 : 0));
    }
    Path csv = file(text + "01,\"2,5\",01.13.2024,1\n");
    JsonElement model = fitFile(csv, "y", "{}");
    assertThat(withoutNotation(model)).isEqualTo(fitLoaded(csv, "y", "{}"));
    assertThat(model.toString()).contains("\"01\"");
  }

  @Test
  void printsTheSummaryByFallingInformationValue() {
    List<List<String>> rows =
        cutpoint("fit", LOANS, "--target", "Defaulted", "--exclude", "id", "--format", "csv")
            .rows();
    assertThat(String.join(",", rows.get(0)))
        .isEqualTo(
            "variable,method,status,trend,bins,iv,js,gini,ks,hhi,quality,exact_counts,message");
    assertThat(rows.stream().skip(1).map(row -> Double.valueOf(row.get(5))).toList())
        .hasSize(9)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void flagsAreOptionsAndOutrankThem() {
    String flagged =
        cutpoint(
                "fit",
                LOANS,
                "--target",
                "defaulted",
                "--out",
                "-",
                "--options",
                "{\"max_n_bins\": 9}",
                "--max-n-bins",
                "3",
                "--special-codes",
                "-1,-2",
                "--min-bin-size",
                "0.1",
                "--monotonic-trend",
                "none",
                "--columns",
                "age,income")
            .ok();
    String options =
        """
        {"max_n_bins": 3, "special_codes": [-1, -2], "min_bin_size": 0.1,
         "monotonic_trend": "none", "columns": ["age", "income"]}\
        """;
    assertThat(JsonParser.parseString(flagged)).isEqualTo(fitFile(LOANS, "defaulted", options));
  }

  @Test
  void aSpreadsheetsCopyGivesTheSameModel() throws IOException {
    String clean =
        Files.readString(Path.of(LOANS)).replace(",1\n", ",bad\n").replace(",0\n", ",good\n");
    String saved =
        ("Loan book\n\n" + clean)
            .replace(",,", ",N/A,")
            .replace(',', ';')
            .replace('.', ',')
            .replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3.$2.$1")
            .replace("000;bad", "000; BAD ")
            .replace("500;good", "500;Good")
            .replace("\n", "\r\n");
    Path copy = Files.writeString(folder.resolve("saved.csv"), saved, UTF_16);
    String options = "{\"event\": \"bad\"}";
    assertThat(withoutNotation(fitFile(copy, "defaulted", options)))
        .isEqualTo(fitFile(file(clean), "defaulted", options));
  }

  @Test
  void explainsATargetThatItCannotUse() throws IOException {
    Path words = file("x,y\n1,good\n2,bad\n3,NA\n4,open\n5,bad\n");
    assertThat(cutpoint("fit", words, "--target", "y").failure(1))
        .contains("\"good\", \"bad\", \"open\"", "--event");
    assertThat(cutpoint("fit", words, "--target", "y", "--event", "late").failure(1))
        .contains("is never \"late\"");
    assertThat(cutpoint("fit", words, "--target", "y", "--event", "bad").err())
        .contains("line 5", "more than two values");
    assertThat(cutpoint("fit", words, "--target", "z").failure(1)).contains("has \"x\", \"y\"");
    assertThat(cutpoint("fit", file("x,y\n1,0\n2,1\n3,2\n"), "--target", "y").failure(1))
        .contains("line 4, column \"y\"", "--event");
    assertThat(cutpoint("fit", file("x,y\n1,0\n2,0\n"), "--target", "y").failure(1))
        .contains("no column could be binned");
  }

  @Test
  void aDoubtfulColumnStopsTheFitOnlyIfItIsUsed() throws IOException {
    Path csv = file("a,b,y\n" + "1,1,0\n2,2,1\n".repeat(20_000) + "1,oops,1\n");
    assertThat(cutpoint("fit", csv, "--target", "y").failure(1))
        .contains("line 40002, column \"b\": \"oops\"");
    cutpoint("fit", csv, "--target", "y", "--exclude", "b").ok();
    assertThat(cutpoint("fit", csv, "--target", "y", "--type", "c=text").failure(1))
        .contains("no column \"c\"");
  }

  @Test
  void anOutputIsReplacedOnlyByACompleteOne() throws IOException {
    Path model = Files.writeString(folder.resolve("model.json"), "old");
    Files.setPosixFilePermissions(model, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), model);
    cutpoint("fit", LOANS, "--target", "region", "--out", link).failure(1);
    Path nowhere = folder.resolve("no/report.html");
    cutpoint("fit", LOANS, "--target", "defaulted", "--out", link, "--report", nowhere).failure(1);
    cutpoint("fit", model, "--target", "defaulted", "--out", link).failure(2);
    assertThat(model).hasContent("old");

    cutpoint("fit", LOANS, "--target", "defaulted", "--columns", "age", "--out", link).ok();
    assertThat(model).content().contains("\"age\"");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(model)))
        .isEqualTo("rw-------");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactlyInAnyOrder(model, link);
    }
  }

  @Test
  void showsProgressOnlyOnATerminal() {
    Object[] args = {"fit", "-", "--method", "quantile", "--bins", "3"};
    String input = "x,z\n1,5\n2,3\n3,4\n";
    assertThat(Run.with(input, Map.of(), false, args).err()).isEmpty();
    assertThat(Run.with(input, Map.of(), true, args).err())
        .contains("binning 100%")
        .endsWith("\r\033[K");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h2", "postgres"})
  void aTableGivesTheFilesFigures(String engine) {
    String url =
        engine.equals("h2")
            ? "jdbc:h2:" + folder.resolve("db")
            : PostgresServer.newDatabaseWithExtension();
    cutpoint("sql", "--url", url, "--load", "loans=" + LOANS).ok();
    List<String> both = List.of("--target", "defaulted", "--scorecard", "--format", "csv");
    Object[] table =
        Stream.concat(Stream.of("fit", "--url", url, "--table", "loans"), both.stream()).toArray();
    Object[] file = Stream.concat(Stream.of("fit", LOANS), both.stream()).toArray();
    assertThat(cutpoint(table).ok()).isEqualToIgnoringCase(cutpoint(file).ok());
  }

  @ParameterizedTest
  @CsvSource({
    "breast_cancer, target, 1, 30",
    "credit_data, Status, bad, 13",
    "german_credit, class, 2, 20",
    "heloc, RiskPerformance, Bad, 23",
    "taiwan_default, default_payment_next_month, 1, 23"
  })
  void fitsAndReportsPublicData(String name, String target, String event, int variables) {
    Path csv = ReferenceData.file("data/" + name + ".csv");
    Path report = folder.resolve("report.html");
    Run run =
        cutpoint(
            "fit",
            csv,
            "--target",
            target,
            "--event",
            event,
            "--report",
            report,
            "--format",
            "csv");
    assertThat(run.rows().stream().skip(1).map(row -> row.get(2)))
        .hasSize(variables)
        .containsOnly("optimal");
    assertThat(run.err()).isEmpty();
    assertThat(report).content().contains("id=\"v" + variables + "\"");
  }
}
