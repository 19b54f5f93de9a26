package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damage is refused, and a failure names its true cause. */
class NothingLostTest {
  @TempDir static Path folder;
  private static Path model;

  @BeforeAll
  static void build() {
    model = folder.resolve("model.json");
    cutpoint("build", LOANS, "--target=defaulted", "--columns=income,housing", "--out", model).ok();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,\\s*"log_odds":\\s*[-.0-9Ee]+ | ''              | lacks its log-odds
          "own"                         | "own", "rent"   | is in two bins
          "name":\\s*"housing"           | "name": "income" | income
          """)
  void aModelThatContradictsItselfIsRefused(String pattern, String damage, String cause)
      throws IOException {
    Path damaged =
        Files.writeString(
            folder.resolve("damaged.json"), Files.readString(model).replaceFirst(pattern, damage));

    assertThat(cutpoint("score", damaged, LOANS).failure(1)).contains("damaged model", cause);
  }

  @Test
  void aFailedWriteNamesTheOutput() {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full), "this system has no device that is always full");

    for (Run run :
        List.of(
            cutpoint("report", model, "--out", full),
            cutpoint("score", model, LOANS, "--out", full),
            cutpoint("score", model, LOANS, "--format=parquet", "--out", full))) {
      assertThat(run.failure(1)).contains("cannot write /dev/full");
    }
  }

  @Test
  void aParquetDecimalOfOver38DigitsIsRefused() throws IOException, SQLException {
    Path file = folder.resolve("wide.parquet");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute("COPY (SELECT 1.25::DECIMAL(18, 2) AS amount) TO '" + file + "'");
    }
    assertThat(cutpoint("sql", "--load", "t=" + file, "SELECT * FROM t").ok()).contains("1.25");
    // The footer has the scale and then the precision, each doubled.
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("\25\4\25$", "\25\4\25P"), ISO_8859_1);

    assertThat(cutpoint("sql", "--load", "t=" + file, "SELECT * FROM t").failure(1))
        .contains("more than 38 digits");
  }
}
