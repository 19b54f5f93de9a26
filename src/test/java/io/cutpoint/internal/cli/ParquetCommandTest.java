package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Parquet gives what the same rows give as CSV. */
@Tag("slow")
class ParquetCommandTest {
  private static final String ROWS =
      """
      SELECT 900000000000000000 + i AS id, (hash(i, 1) % 60)::INTEGER + 18 AS age,
        IF(i % 11 = 0, -999, (hash(i, 2) % 500000) / 100)::DECIMAL(12, 2) AS income,
        IF(i % 13 = 0, NULL, (hash(i, 3) % 1000) / 1000) AS "it's ""a"" [ratio]*",
        DATE '2023-01-01' + (hash(i, 4) % 300)::INTEGER AS opened,
        ['car', ' car', 'café', '', NULL, 'n.k.'][i % 6 + 1] AS purpose,
        '$' || (hash(i, 5) % 90) || '.50' AS fee, i % 3 = 0 AS owner,
        ['01067', '80331', 'a/b c+d%', NULL][i % 4 + 1] AS zip, 2020 + i % 2 AS year,
        (hash(i, 6) % 100 < 70 - age / 2 - 15 * (i % 3) + IF(income < 0, 25, 0))::TINYINT AS bad
      FROM range(600) t(i)""";
  private static final String COLUMNS =
      "--columns=age,income,it's \"a\" [ratio]*,opened,purpose,fee,owner,zip,year";

  @TempDir static Path folder;
  private static Connection duck;
  private static Path csv;
  private static Path parquet;
  private static Path model;

  @BeforeAll
  static void makeFiles() throws SQLException {
    duck = DriverManager.getConnection("jdbc:duckdb:");
    query("CREATE TABLE t AS " + ROWS);
    csv = copy("FROM t", "t.csv", "csv");
    parquet = copy("FROM t", "t.parquet", "parquet");
    model = folder.resolve("model.json");
    cutpoint("fit", csv, "--target=bad", "--missing=-999", "--scorecard", "--out", model).ok();
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duck.close();
  }

  @Test
  void everyScanGivesTheModelOfTheCsv() {
    List<String> flags = List.of("--missing=-999", "--missing=n.k.", "--type=age=text", "--out=-");
    String expected = fit(csv, flags).ok();
    assertThat(expected).contains("-999");

    for (String way : List.of("auto", "stream", "sql")) {
      Run run =
          fit(
              parquet,
              Stream.concat(flags.stream(), Stream.of("--scan", way, "--explain")).toList());

      assertThat(bins(run.ok())).as(way).isEqualTo(bins(expected));
      assertThat(run.err()).contains("SELECT");
      assertThat(run.err().contains("cutpoint_values")).isEqualTo(way.equals("sql"));
    }
  }

  /** Several batches, and more groups than DuckDB's buffer for a streamed result holds. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLongFileGivesTheSameBinsInEveryScan() throws SQLException {
    Path file =
        copy(
            "SELECT sin(i) AS a, sin(2 * i) AS b, sin(3 * i) AS c, sin(5 * i) AS d, a + b + sin(7 * i) > 0 AS bad FROM range(40000) t(i)",
            "long.parquet",
            "parquet, ROW_GROUP_SIZE 10000");

    assertThat(cutpoint("fit", file, "--target=bad", "--format=csv", "--scan=sql").ok())
        .isEqualTo(cutpoint("fit", file, "--target=bad", "--format=csv").ok());
  }

  @Test
  void aPartitionedFolderIsOneTable() throws IOException, SQLException {
    Path hive = copy("FROM t WHERE age < 50", "hive [1]", "parquet, PARTITION_BY (zip, year)");
    Files.createDirectories(hive.resolve("zip=01067/year=2020/_temporary"));
    String older = "SELECT bad, * EXCLUDE (bad) FROM t WHERE age >= 50";
    copy(older, "hive [1]", "parquet, PARTITION_BY (zip, year), APPEND, FILE_EXTENSION 'c000'");
    Files.writeString(hive.resolve("_SUCCESS"), "");
    Files.writeString(hive.resolve("zip=01067/.part.parquet.crc"), "crc");
    Files.writeString(hive.resolve("notes.txt"), "hello");
    Files.copy(parquet, hive.resolve("zip=01067/year=2020/_temporary/part.parquet"));
    String expected = fit(csv, List.of("--format=csv")).ok();

    Run run = fit(hive, List.of("--format=csv"));

    assertThat(run.ok()).isEqualTo(expected);
    assertThat(run.err()).contains("skipped: \"notes.txt\"");
    assertThat(fit(hive.resolve("zip=*/year=202?/*"), List.of("--format=csv", "--scan=sql")).ok())
        .isEqualTo(expected);
    assertThat(scoresById(hive)).containsExactlyInAnyOrderElementsOf(scoresById(csv));
    // Who is held out depends on the values alone.
    Path text = copy("SELECT * REPLACE (year::VARCHAR AS year) FROM t", "text.parquet", "parquet");
    assertThat(fit(hive, List.of("--format=csv", "--holdout=0.3", "--scan=sql")).ok())
        .isEqualTo(fit(text, List.of("--format=csv", "--holdout=0.3", "--type=year=number")).ok())
        .isNotEqualTo(expected);

    Files.createDirectories(hive.resolve("_delta_log"));
    Files.writeString(hive.resolve("_delta_log/0.json"), "{}");
    assertThat(fit(hive, List.of()).failure(1)).contains("Delta Lake");
  }

  @Test
  void aModelsMissingCodesHoldInEveryScan() throws SQLException {
    String expected = cutpoint("validate", model, csv, "--target=bad", "--format=csv").ok();
    String card = cutpoint("build", csv, "--model", model, "--target=bad", "--format=csv").ok();
    Path database = folder.resolve("risk.db");
    query("ATTACH '" + database + "' AS risk");
    query(
        "CREATE TABLE risk.t AS SELECT * REPLACE (NULLIF(trim(purpose), '') AS purpose, fee[2:]::DOUBLE AS fee) FROM t");
    query("DETACH risk");

    for (String way : List.of("--scan=stream", "--scan=sql")) {
      // In the table no reader stands between the code and the scan.
      for (List<?> rows :
          List.of(
              List.of(parquet, way), List.of("--url=jdbc:duckdb:" + database, "--table=t", way))) {
        assertThat(run(rows, "validate", model, "--target=bad", "--format=csv").ok())
            .isEqualTo(expected);
        assertThat(run(rows, "build", "--model", model, "--target=bad", "--format=csv").ok())
            .isEqualTo(card);
      }
    }
  }

  @Test
  void aTextTargetIsEvenedOutInEveryScan() throws SQLException {
    Path file =
        copy(
            "SELECT * REPLACE (IF(bad = 1, IF(owner, 'BAD', 'bad '), 'good') AS bad) FROM t",
            "words",
            "parquet");

    assertThat(fit(file, List.of()).failure(1)).contains("--event");
    for (String way : List.of("--scan=stream", "--scan=sql")) {
      assertThat(fit(file, List.of("--event=Bad", "--format=csv", way)).ok())
          .isEqualTo(fit(csv, List.of("--format=csv")).ok());
    }
  }

  @Test
  void notesNameWhatIsSkippedOrUnlikeTheFit() throws SQLException {
    Path file =
        copy(
            "SELECT * REPLACE (age * 1000 AS age, upper(purpose) AS purpose, year::VARCHAR AS year), [1, 2] AS tags FROM t",
            "odd.parquet",
            "parquet");

    Run fitted = cutpoint("fit", file, "--target=bad", "--delimiter=;");

    assertThat(fitted.ok()).contains("INTEGER[]", "identifier");
    assertThat(fitted.err()).contains("--delimiter does not apply", "--type year=number");
    for (String command : List.of("score", "validate")) {
      assertThat(cutpoint(command, model, file).err())
          .contains("check their scale", "\"CAR\" is not the model's");
    }
    assertThat(cutpoint("fit", csv, "--target=bad", "--scan=sql").err()).contains("do not apply");
  }

  @Test
  void scoreWritesParquetWithTypes() throws SQLException {
    Path nested =
        copy(
            "SELECT *, {'a': [age]} AS tags, '\\xFF'::BLOB AS bytes, TIMESTAMPTZ '2024-01-01 10:00:00+02' AS seen FROM t",
            "nested.parquet",
            "parquet");
    Path out = folder.resolve("scored.parquet");
    Path other = folder.resolve("scored.bin");

    cutpoint("score", model, nested, "--outputs=index,label,score,reasons", "--out", out).ok();
    cutpoint("score", model, csv, "--outputs=score", "--out", other, "--format=parquet").ok();

    assertThat(query("DESCRIBE FROM '" + out + "'", 2))
        .startsWith(query("DESCRIBE FROM '" + nested + "'", 2).toArray(String[]::new))
        .contains("age_index BIGINT", "age_label VARCHAR", "score DOUBLE", "reason_1 VARCHAR");
    String typed = "read_parquet('" + other + "')";
    assertThat(query("DESCRIBE FROM " + typed, 2))
        .contains("id BIGINT", "opened DATE", "zip VARCHAR", "owner BOOLEAN");
    assertThat(
            query(
                "SELECT COUNT(*) FROM '%s' a JOIN %s b USING (id, score, income, opened) WHERE a.tags.a[1] = b.age"
                    .formatted(out, typed),
                1))
        .containsExactly("600");
    assertThat(cutpoint("score", model, nested).rows().get(1))
        .contains("\\xff", "2024-01-01 08:00:00+00");
    assertThat(cutpoint("score", model, csv, "--format=parquet").failure(2)).contains("--out");
    assertThat(cutpoint("score", model, folder.resolve("scored.par*"), "--out", out).failure(2))
        .contains("overwritten");
  }

  @Test
  void floatsAreScoredAsTheyAreWritten() throws IOException, SQLException {
    Path steps =
        Files.writeString(
            folder.resolve("steps.csv"),
            "x,bad\n" + "0.6,0\n0.6,0\n0.6,1\n0.8,1\n0.8,1\n0.8,0\n".repeat(9));
    Path bins = folder.resolve("steps.json");
    cutpoint("fit", steps, "--target=bad", "--out", bins).ok();
    Path floats = copy("SELECT 0.7::FLOAT AS x", "floats.parquet", "parquet");

    assertThat(cutpoint("score", bins, floats, "--outputs=label").ok())
        .isEqualTo(
            Run.with("x\n0.7\n", Map.of(), false, "score", bins, "-", "--outputs=label").ok());
  }

  @Test
  void itIsKnownByContentAndLoadsAsCsvDoes() throws IOException {
    Path zip = folder.resolve("t.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("t"));
      Files.copy(parquet, out);
    }
    Path odd = Files.copy(parquet, folder.resolve("it's [a] *.csv"));
    Files.copy(parquet, folder.resolve("it's a decoy.csv"));

    assertThat(
            cutpoint(
                    "sql",
                    "--load=t=" + zip,
                    "--load=u=" + odd,
                    "--format=csv",
                    "SELECT * FROM t; SELECT * FROM u")
                .ok())
        .isEqualTo(
            cutpoint("sql", "--load=t=" + csv, "--format=csv", "SELECT * FROM t").ok().repeat(2));
  }

  @Test
  void badFilesAreRefusedAndWriteNothing() throws IOException {
    byte[] whole = Files.readAllBytes(parquet);
    Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 100));
    Arrays.fill(whole, 5, whole.length / 2, (byte) 0xff);
    Path spoilt = Files.write(folder.resolve("spoilt"), whole);
    Path out = Files.writeString(folder.resolve("kept.parquet"), "old");

    for (Path file : List.of(cut, spoilt)) {
      assertThat(fit(file, List.of()).failure(1)).contains(file + " is a damaged");
      assertThat(cutpoint("score", model, file, "--out", out).failure(1)).contains("damaged");
    }
    assertThat(out).hasContent("old");
    assertThat(fit(folder.resolve("none*.parquet"), List.of()).failure(1))
        .contains("matches no file");
    assertThat(fit(Path.of("nosuchscheme://bucket/t.parquet"), List.of()).failure(1))
        .contains("downloads nothing");
  }

  @Test
  void duckDbFetchesNoExtensionUnlessTheUrlSaysSo() throws SQLException {
    String settings =
        "SELECT current_setting('autoinstall_known_extensions') || ' ' || current_setting('autoload_known_extensions')";
    for (Map.Entry<String, String> url :
        Map.of("", "false false", ";autoload_known_extensions=true", "false true").entrySet()) {
      try (Connection connection =
              new Database("jdbc:duckdb:" + url.getKey(), null, null).connect();
          Statement statement = connection.createStatement();
          ResultSet result = statement.executeQuery(settings)) {
        assertThat(result.next()).isTrue();
        assertThat(result.getString(1)).isEqualTo(url.getValue());
      }
    }
  }

  /** A model without its sums of doubles, whose last digits depend on the scan. */
  private static String bins(String json) {
    return json.replaceAll("\"(mean|std\\w*)\": ?[^,}]+", "");
  }

  private static List<String> scoresById(Path file) {
    List<List<String>> rows = cutpoint("score", model, file, "--outputs=score").rows();
    int id = rows.get(0).indexOf("id");
    return rows.stream().map(row -> row.get(id) + " " + row.get(row.size() - 1)).toList();
  }

  private static Run fit(Path file, List<String> flags) {
    return run(flags, "fit", file, "--target=bad", COLUMNS);
  }

  private static Run run(List<?> last, Object... first) {
    return cutpoint(Stream.concat(Arrays.stream(first), last.stream()).toArray());
  }

  private static Path copy(String select, String name, String format) throws SQLException {
    Path file = folder.resolve(name);
    query("COPY (" + select + ") TO '" + file + "' (FORMAT " + format + ")");
    return file;
  }

  private static void query(String sql) throws SQLException {
    try (Statement statement = duck.createStatement()) {
      statement.execute(sql);
    }
  }

  /** The first one or two values of each row. */
  private static List<String> query(String sql, int values) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = duck.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        rows.add(result.getString(1) + (values > 1 ? " " + result.getString(2) : ""));
      }
    }
    return rows;
  }
}
