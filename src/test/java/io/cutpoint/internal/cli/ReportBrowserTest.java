package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.internal.cli.Browser.Seen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report as a page: it sorts, filters and prints, and holds any names. */
@Tag("slow")
class ReportBrowserTest {
  private static final String MARKUP =
      "</title></svg></pre><img src=x onerror=alert(1)>{{rank}}&lt;";

  @TempDir Path folder;

  @Test
  void aScorecardShowsPointsAndItsRankingSorts() throws IOException {
    Path model = folder.resolve("model.json");
    cutpoint(
            "fit",
            LOANS,
            "--target",
            "defaulted",
            "--columns",
            "purpose,income,issue_month",
            "--scorecard",
            "--out",
            model)
        .ok();
    cutpoint("report", model, "--dialect", "h2", "--out", folder.resolve("report.html")).ok();
    Seen seen = inspect();
    assertThat(seen.names()).containsExactly("income", "purpose", "issue_month");
    assertThat(seen.namesSorted()).containsExactly("income", "issue_month", "purpose");
    assertThat(seen.charts()).isEqualTo(3);
    assertThat(seen.table("v1").get(0)).containsKeys("WoE", "Points");

    String sql = seen.sql().get(0);
    List<List<String>> scored =
        cutpoint("score", model, LOANS, "--outputs", "points", "--variables", "income").rows();
    assertThat(cutpoint("sql", "--load", "source_table=" + LOANS, "--format", "csv", sql).rows())
        .isEqualTo(scored.stream().map(row -> row.subList(11, 12)).toList());
  }

  @Test
  void fiveHundredVariablesSortFilterAndPrint() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("y");
    IntStream.range(0, 500).forEach(column -> text.append(",v").append(column));
    for (int row = 0; row < 300; row++) {
      int event = row % 2;
      text.append('\n').append(event);
      IntStream.range(0, 500)
          .forEach(column -> text.append(',').append(random.nextInt(12) + event * (column % 4)));
    }
    Path csv = Files.writeString(folder.resolve("wide.csv"), text);
    Path report = folder.resolve("report.html");
    cutpoint("fit", csv, "--target", "y", "--holdout", 0.3, "--report", report).ok();
    assertThat(Files.size(report)).isLessThan(5_000_000);
    Seen seen = inspect();
    assertThat(seen.charts()).isEqualTo(500);
    assertThat(seen.namesSorted()).startsWith("v0", "v1", "v2");
    assertThat(seen.giniSorted()).hasSize(500).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(seen.sectionsFiltered()).containsExactly("v499");

    Browser.chromium(folder, "--print-to-pdf=report.pdf", "report.html");
    String pdf = Files.readString(folder.resolve("report.pdf"), ISO_8859_1);
    assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results().count())
        .isBetween(200L, 550L);
  }

  @Test
  void textFromTheDataStaysText() throws IOException {
    String rows = "%1$s,%2$s\n%1$s,%2$s\n%1$s,no\nb,no\nb,no\nb,%2$s\n".formatted(MARKUP, "<b>");
    Path csv = Files.writeString(folder.resolve("<i>.csv"), "x" + MARKUP + ",y\n" + rows.repeat(9));
    Path report = folder.resolve("report.html");
    Path model = folder.resolve("model.json");
    cutpoint("fit", csv, "--target", "y", "--event", "<b>", "--scorecard", "--out", model).ok();
    cutpoint("validate", model, csv, "--target", "y", "--by", "x" + MARKUP, "--report", report)
        .ok();
    Seen seen = inspect();
    assertThat(seen.names()).containsExactly("x" + MARKUP);
    assertThat(seen.column("v1", "Values")).anyMatch(label -> label.contains(MARKUP));
    assertThat(seen.column("points", "x" + MARKUP)).anyMatch(label -> label.contains(MARKUP));
    assertThat(seen.column("segments", "Segment")).containsExactly(MARKUP, "b");
    assertThat(seen.sql()).singleElement().asString().contains(MARKUP);
  }

  @Test
  void labelsOfLongAndManyCategoriesDoNotOverlap() throws IOException {
    List<String> stems =
        List.of(
            "WWWWMMMM@@@@ WWW", "\u6771\u4eac\u90fd\u5343\u4ee3\u7530\u533a", "home improvement ");
    StringBuilder text = new StringBuilder("few,some,many,y");
    Random random = new Random(2);
    for (int row = 0; row < 6000; row++) {
      int level = random.nextInt(60);
      String stem = stems.get(level / 20);
      text.append(
          "\n%s,%s,%s,".formatted(stem.repeat(4), stem + "n" + level / 10, stem + "n" + level));
      text.append(random.nextInt(70) < level + 5 ? 1 : 0);
    }
    Path csv = Files.writeString(folder.resolve("long.csv"), text);
    Path model = folder.resolve("model.json");
    cutpoint("fit", csv, "--target", "y", "--min-bin-size", 0.01, "--scorecard", "--out", model)
        .ok();
    Path report = folder.resolve("report.html");
    cutpoint("validate", model, csv, "--target", "y", "--by", "many", "--report", report).ok();
    Seen seen = inspect();
    assertThat(seen.names()).containsExactly("many", "some", "few");
    assertThat(seen.sections().get("v1").ticks()).hasSizeGreaterThan(10);
    assertThat(seen.sections().get("v3").ticks()).anyMatch(tick -> tick.startsWith("home improv"));
    assertThat(seen.table("segments")).hasSize(60);
  }

  @Test
  void aModelWithoutTargetShowsSizesOnly() throws IOException {
    String html = cutpoint("fit", LOANS, "--method", "bucket", "--bins", 200, "--report", "-").ok();
    assertThat(html).contains("Share of rows").doesNotContain("Event rate", "sound", "flatter");
    Files.writeString(folder.resolve("report.html"), html);
    assertThat(inspect().table("v1").get(0)).containsOnlyKeys("Bin", "Values", "Rows", "Share");
  }

  private Seen inspect() throws IOException {
    return Browser.inspect(folder);
  }
}
