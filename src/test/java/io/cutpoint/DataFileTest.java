package io.cutpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files through the Java API. The tests of the command line cover how each format is read. */
class DataFileTest {
  private static final Path LOANS = Path.of("examples/loans.csv");

  @TempDir Path folder;

  @Test
  void oneReadingServesAFitItsScorecardAndItsTest() {
    List<String> steps = Collections.synchronizedList(new ArrayList<>());
    try (DataFile file = DataFile.open(LOANS)) {
      Dataset loans = file.dataset().progress((step, share) -> steps.add(step));
      Model bins =
          loans
              .development(0.3)
              .fit("defaulted", BinOptions.NONE.with(BinOption.EXCLUDE, List.of("issue_month")));
      steps.clear();
      Model card = loans.development(0.3).scorecard(bins, "defaulted");
      Validation test = loans.heldOut(0.3).validate(card, "defaulted");

      assertThat(steps).containsOnly("fitting the scorecard", "validating");
      try (DataFile again = DataFile.open(LOANS)) {
        assertThat(test.table())
            .isEqualTo(again.dataset().heldOut(0.3).validate(card, "defaulted").table());
      }
    }
  }

  @Test
  void aModelIsValidatedReportedAndExported() {
    try (DataFile file = DataFile.open(LOANS)) {
      Model card =
          file.dataset()
              .build("defaulted", BinOptions.NONE.with(BinOption.EXCLUDE, List.of("issue_month")));
      Validation test =
          file.dataset()
              .validate(
                  card,
                  "defaulted",
                  BinOptions.NONE
                      .with(BinOption.BY, "issue_month")
                      .with(BinOption.PERIOD, "quarter"));
      StringWriter report = new StringWriter();
      test.writeReport("<Loans>", report);
      StringWriter scores = new StringWriter();
      file.writeScores(
          card,
          BinOptions.NONE
              .with(BinOption.OUTPUTS, List.of("score"))
              .with(BinOption.PASS_THROUGH, List.of("id")),
          scores);

      assertThat(test.statistic("score_psi")).hasValue(0);
      assertThat(
              Stream.of(1, 2, 3, 4)
                  .mapToDouble(q -> test.statistic("n", null, "2025-Q" + q).orElseThrow())
                  .sum())
          .isEqualTo(5000);
      assertThat(test.statistic("psi", "income", "2025-Q1").orElseThrow()).isPositive();
      assertThat(test.statistic("r2", "income", null)).isEmpty();
      assertThat(report.toString()).contains("&lt;Loans&gt;", "2025-Q4");
      assertThat(scores.toString().lines()).hasSize(5001).startsWith("id,score");
      assertThat(card.toPmml(BinOptions.NONE.with(BinOption.REASONS, 1), note -> {}))
          .contains("reason_1")
          .doesNotContain("reason_2");
      assertThat(card.summary().rows()).hasSameSizeAs(card.variables());
      assertThat(card.table().rows())
          .hasSize(card.variables().stream().mapToInt(each -> each.bins().size()).sum());
    }
  }

  @Test
  void aStreamIsReadAgainForAnotherTargetAndAfterAFailure() throws IOException {
    try (InputStream in = Files.newInputStream(LOANS);
        DataFile file = DataFile.open(in, "loans", FileOptions.DETECT)) {
      assertThatThrownBy(() -> file.dataset().fit("region"))
          .hasMessageContaining("which is the event");
      assertThatThrownBy(() -> file.dataset().fit("region"))
          .hasMessageContaining("which is the event");

      assertThat(
              file.dataset()
                  .fit("region", BinOptions.NONE.with(BinOption.EVENT, "north"))
                  .variable("defaulted")
                  .iv())
          .isPresent();
      assertThat(file.dataset().fit("defaulted").variable("region").iv()).isPresent();
      assertThat(file.columns()).contains("income");
    }
  }

  @Test
  void aModelOfOtherRowsIsCheckedAgainstTheFile() {
    Model elsewhere =
        Columns.NONE.with("income", IntStream.range(1, 101).toArray()).dataset().fit(null);
    List<String> notes = new ArrayList<>();
    try (DataFile file = DataFile.open(LOANS).notes(notes::add)) {
      file.dataset().fit(null, BinOptions.NONE.with(BinOption.COLUMNS, List.of("income")));
      file.dataset().validate(elsewhere, null);
    }

    assertThat(notes).singleElement().asString().contains("check their scale");
  }

  @Test
  void optionsSettleWhatAFileLeavesOpen() throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("odd.txt"),
            "title\nx|day|zip|\u00e9\n1,500|01/02/31|10|?\n2,500|03/04/35|20|5\nn.v.t|05/06/40|30|6\n",
            StandardCharsets.ISO_8859_1);
    FileOptions options =
        FileOptions.DETECT
            .encoding(StandardCharsets.ISO_8859_1)
            .delimiter('|')
            .headerLine(2)
            .decimal(FileOptions.Decimal.COMMA)
            .dates(FileOptions.Dates.MDY)
            .firstYear(1930)
            .missing(List.of("?"))
            .missingStrays()
            .type("zip", FileOptions.Type.TEXT)
            .type("x", FileOptions.Type.NUMBER);
    try (DataFile file = DataFile.open(path, options).notes(note -> {})) {
      Model bins =
          file.dataset().fit(null, BinOptions.NONE.with(BinOption.COLUMNS, file.columns()));

      assertThat(bins.variable("x").splits()).containsExactly(2.5);
      assertThat(bins.variable("day").bins().get(0).label()).isEqualTo("(-inf, 1935-03-04)");
      assertThat(bins.variable("zip").bins().get(0).kind()).isEqualTo(Bin.Kind.CATEGORIES);
      assertThat(bins.variable("\u00e9").binOf(null).count()).isEqualTo(1);
    }
  }

  @Test
  void failuresAreTheOneException() {
    assertThatThrownBy(() -> DataFile.open(folder.resolve("absent.csv")))
        .isInstanceOf(CutpointException.class)
        .hasMessageEndingWith("absent.csv does not exist");
    try (DataFile file =
        DataFile.open(
            new ByteArrayInputStream("x\n1\n".getBytes(UTF_8)),
            "tiny",
            FileOptions.DETECT.type("y", FileOptions.Type.TEXT))) {
      assertThatThrownBy(() -> file.dataset().fit(null))
          .isInstanceOf(CutpointException.class)
          .hasMessageContaining("no column \"y\"");
    }
  }
}
