package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code score} and {@code export}, which must agree. */
class ScoreCommandTest {
  @TempDir static Path folder;
  private static Path bins;
  private static Path scorecard;

  @BeforeAll
  static void fit() {
    bins = folder.resolve("bins.json");
    scorecard = folder.resolve("scorecard.json");
    cutpoint("fit", LOANS, "--target", "defaulted", "--special-codes=-1", "--out", bins).ok();
    cutpoint("fit", LOANS, "--target", "defaulted", "--scorecard", "--out", scorecard).ok();
  }

  private static Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "t", ".csv"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bins.json", "scorecard.json"})
  void scoresAsTheExportedViewDoes(String name) {
    Path model = folder.resolve(name);
    String outputs =
        model.equals(bins) ? "index,label,woe,event_rate" : "points,score,probability,reasons";
    String view =
        cutpoint(
                "export",
                model,
                "--dialect",
                "h2",
                "--table",
                "loans",
                "--view",
                "scored",
                "--outputs",
                outputs)
            .ok();
    String sql = view + "SELECT * FROM scored WHERE id <= 1000 ORDER BY id";
    List<List<String>> expected =
        cutpoint("sql", "--load", "loans=" + LOANS, "--format", "csv", sql).rows();
    List<List<String>> scored = cutpoint("score", model, LOANS, "--outputs", outputs).rows();

    assertThat(scored).hasSize(5001);
    assertThat(expected).hasSize(1001);
    for (int row = 0; row < expected.size(); row++) {
      assertThat(scored.get(row)).hasSameSizeAs(expected.get(row));
      for (int i = 0; i < expected.get(row).size(); i++) {
        String wanted = expected.get(row).get(i);
        String got = scored.get(row).get(i);
        if (!got.equals(wanted)) {
          assertThat(Double.parseDouble(got)).isCloseTo(Double.parseDouble(wanted), within(1e-12));
        }
      }
    }
  }

  @Test
  void keepsTheFilesOwnCellsAndGuardsFormulas() throws IOException {
    Path csv = file("Ref;INCOME;Purpose;purpose_index\n007;1.500,00;=1+1;-3\n008;NA;;\n");
    Run run = cutpoint("score", bins, csv, "--variables", "income,purpose", "--outputs", "index");
    List<List<String>> rows = run.rows();
    assertThat(rows.get(0))
        .containsExactly(
            "Ref", "INCOME", "Purpose", "purpose_index_input", "INCOME_index", "Purpose_index");
    assertThat(rows.get(1)).startsWith("007", "1.500,00", "'=1+1", "-3", "1");
    assertThat(rows.get(2)).containsExactly("008", "NA", "", "", "0", "0");
    assertThat(run.err()).contains("line 2, column \"Purpose\": \"=1+1\" is not among");
  }

  @Test
  void theModelDecidesHowAColumnIsRead() throws IOException {
    Path model = folder.resolve("codes.json");
    Path training = file("code,y\n" + "01,0\n01,0\n01,1\n10,1\n10,1\n10,0\n".repeat(9));
    cutpoint("fit", training, "--target", "y", "--out", model).ok();
    Path later = file("zip,z\n10,a\n10.0,a\n");
    assertThat(cutpoint("score", model, later, "--input", "code=zip", "--outputs", "label").rows())
        .extracting(row -> row.get(2))
        .containsExactly("zip_label", "{10}", "Other");
  }

  @Test
  void badInputWritesNothing() throws IOException {
    Path out = Files.writeString(folder.resolve("scored.csv"), "old");
    Path stray = file("id,age\n1,30\n2,old\n");
    Run run = cutpoint("score", bins, stray, "--variables", "age");
    assertThat(run.failure(1)).contains("line 3, column \"age\"", "--missing old");
    assertThat(run.out()).isEmpty();
    assertThat(cutpoint("score", bins, stray, "--out", out).failure(1))
        .contains("no column \"issue_month\"", "--input");
    assertThat(cutpoint("score", bins, LOANS, "--outputs", "points", "--out", out).failure(1))
        .contains("no points");
    assertThat(cutpoint("score", LOANS, bins, "--out", out).failure(1)).contains(LOANS + ": ");
    assertThat(out).hasContent("old");
    assertThat(cutpoint("export", bins, "--dialect", "db9").failure(2)).contains("duckdb");
  }

  @Test
  void exportCanTakeColumnNamesFromTheDatabase() throws IOException {
    String url = PostgresServer.newDatabase();
    Path csv = file("Time,y\n" + "1,0\n1,0\n1,1\n2,1\n2,1\n2,0\n".repeat(9));
    Path model = folder.resolve("time.json");
    cutpoint("fit", csv, "--target", "y", "--out", model).ok();
    cutpoint("sql", "--url", url, "--load", "t=" + csv).ok();
    String select =
        cutpoint(
                "export",
                model,
                "--dialect",
                "postgres",
                "--table",
                "t",
                "--url",
                url,
                "--outputs",
                "index")
            .ok();
    String sql = "SELECT DISTINCT time, time_index FROM (" + select + ") v ORDER BY 1";
    assertThat(cutpoint("sql", "--url", url, "--format", "raw", sql).ok())
        .isEqualTo("1\t1\n2\t2\n");
  }
}
