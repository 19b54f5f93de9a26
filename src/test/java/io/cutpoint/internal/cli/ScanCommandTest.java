package io.cutpoint.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands on the table of a database that has no SQL functions. */
class ScanCommandTest {
  @TempDir Path folder;
  private String url;

  @BeforeEach
  void createTable() throws SQLException {
    url = "jdbc:duckdb:" + folder.resolve("risk.db");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE loans AS FROM '" + Run.LOANS + "'");
    }
  }

  @Test
  void everyWayGivesTheBinsOfTheFile() {
    String expected =
        Run.cutpoint("fit", Run.LOANS, "--target", "defaulted", "--format", "csv").ok();

    for (String way : List.of("auto", "sql", "stream")) {
      Run run = onTable("fit", "--format", "csv", "--scan", way, "--explain");

      assertThat(run.ok()).isEqualTo(expected);
      assertThat(run.err().contains("GROUP BY")).isEqualTo(!way.equals("stream"));
    }
    assertThat(onTable("fit", "--scan", "extension").failure(1)).contains("not installed");
  }

  @Test
  void aCardIsBuiltOnSomeRowsAndValidatedByPeriod() {
    Path model = folder.resolve("model.json");

    assertThat(onTable("build", "--holdout", "0.3", "--out", model).ok())
        .containsIgnoringCase("gini");
    assertThat(onTable("validate", model, "--by", "housing").ok())
        .isEqualTo(onTable("validate", model, "--by", "housing", "--scan", "stream").ok());
  }

  @Test
  void progressNamesThePassAndTheColumn() {
    Run run =
        Run.with(
            "",
            Map.of(),
            true,
            "fit",
            "--url",
            url,
            "--table",
            "loans",
            "--target",
            "defaulted",
            "--columns",
            "income");

    assertThat(run.err()).contains("pass 1, income");
  }

  @Test
  void aUrlWithoutADriverSaysHowToAddOne() {
    assertThat(
            Run.cutpoint("fit", "--url", "jdbc:unknown://host", "--table", "t", "--target", "y")
                .failure(1))
        .contains("jdbc:unknown", "CUTPOINT_CLASSPATH");
  }

  @Test
  void sqliteValuesOfAnotherTypeAreNotReadAsZero() throws SQLException {
    url = "jdbc:sqlite:" + folder.resolve("risk.sqlite");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(
          "CREATE TABLE loans (x REAL, d DATE, defaulted INT); INSERT INTO loans VALUES (1, '2024-02-30', 0), ('n/a', '2024-01-01', 1)");
    }

    assertThat(onTable("fit", "--scan", "sql", "--columns", "x").failure(1))
        .contains("both number and text");
    assertThat(onTable("fit", "--scan", "sql", "--columns", "d").failure(1)).contains("2024-02-30");
    assertThat(onTable("build", "--holdout", "0.3").failure(1)).contains("make a view");
  }

  private Run onTable(Object... args) {
    return Run.cutpoint(
        Stream.concat(
                Stream.of(args),
                Stream.of("--url", url, "--table", "loans", "--target", "defaulted"))
            .toArray());
  }
}
