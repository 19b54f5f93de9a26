package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.cutpoint.testing.Browser;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, inside a page that uses them and tells what it saw. */
class ReportBrowserTest {
  private static final String MARKUP =
      "</title></svg></pre><img src=x onerror=alert(1)>{{rank}}&lt;";

  @TempDir Path folder;

  /** What {@code inspect.html} finds. */
  record Seen(
      List<String> names,
      List<String> namesSorted,
      List<Double> giniSorted,
      List<String> sectionsFiltered,
      List<String> firstHeader,
      List<String> labels,
      List<String> sql,
      int charts,
      int foreignElements,
      int brokenLinks,
      int textOutsideCharts,
      boolean scrollsSideways) {}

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
    assertThat(seen.firstHeader()).contains("WoE", "Points");

    String sql = seen.sql().get(0);
    List<List<String>> scored =
        cutpoint("score", model, LOANS, "--outputs", "points", "--variables", "income").rows();
    assertThat(cutpoint("sql", "--load", "source_table=" + LOANS, "--format", "csv", sql).rows())
        .isEqualTo(scored.stream().map(row -> row.subList(11, 12)).toList());
  }

  @Test
  void aHundredVariablesSortFilterAndPrint() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("y");
    IntStream.range(0, 100).forEach(column -> text.append(",v").append(column));
    for (int row = 0; row < 300; row++) {
      int event = row % 2;
      text.append('\n').append(event);
      IntStream.range(0, 100)
          .forEach(column -> text.append(',').append(random.nextInt(12) + event * (column % 4)));
    }
    Path csv = Files.writeString(folder.resolve("wide.csv"), text);
    cutpoint("fit", csv, "--target", "y", "--report", folder.resolve("report.html")).ok();
    Seen seen = inspect();
    assertThat(seen.charts()).isEqualTo(100);
    assertThat(seen.namesSorted()).startsWith("v0", "v1", "v2");
    assertThat(seen.giniSorted()).hasSize(100).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(seen.sectionsFiltered()).containsExactly("v42");

    chromium("--print-to-pdf=report.pdf", "report.html");
    String pdf = Files.readString(folder.resolve("report.pdf"), ISO_8859_1);
    assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results().count())
        .isBetween(15L, 55L);
  }

  @Test
  void textFromTheDataStaysText() throws IOException {
    String rows = "%1$s,%2$s\n%1$s,%2$s\n%1$s,no\nb,no\nb,no\nb,%2$s\n".formatted(MARKUP, "<b>");
    Path csv = Files.writeString(folder.resolve("<i>.csv"), "x" + MARKUP + ",y\n" + rows.repeat(9));
    Path report = folder.resolve("report.html");
    cutpoint("fit", csv, "--target", "y", "--event", "<b>", "--report", report).ok();
    Seen seen = inspect();
    assertThat(seen.names()).containsExactly("x" + MARKUP);
    assertThat(seen.labels()).anyMatch(label -> label.contains(MARKUP));
    assertThat(seen.sql()).singleElement().asString().contains(MARKUP);
  }

  @Test
  void aModelWithoutTargetShowsSizesOnly() {
    String html = cutpoint("fit", LOANS, "--method", "bucket", "--bins", 200, "--report", "-").ok();
    assertThat(html).contains("Share of rows").doesNotContain("Event rate", "NaN\"", "Infinity");
  }

  private Seen inspect() throws IOException {
    try (InputStream page = getClass().getResourceAsStream("inspect.html")) {
      Files.copy(page, folder.resolve("inspect.html"));
    }
    String dom = chromium("--dump-dom", "inspect.html");
    Matcher found = Pattern.compile("<output>(.+?)</output>").matcher(dom);
    assertThat(found.find()).as(dom).isTrue();
    Seen seen = new Gson().fromJson(URLDecoder.decode(found.group(1), UTF_8), Seen.class);
    assertThat(seen.foreignElements()).as("elements that load or run something").isZero();
    assertThat(seen.brokenLinks()).as("broken links").isZero();
    assertThat(seen.textOutsideCharts()).as("labels cut off").isZero();
    assertThat(seen.scrollsSideways()).as("scrolls sideways").isFalse();
    return seen;
  }

  private String chromium(String action, String page) {
    return Run.process(
            folder,
            Map.of(),
            Browser.chromium(),
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files",
            "--user-data-dir=" + folder.resolve("profile"),
            action,
            folder.resolve(page).toUri())
        .ok();
  }
}
