package io.cutpoint.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.cutpoint.testing.Chromium;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a report in headless Chromium, inside a page that uses it and tells what it saw. */
final class Browser {
  /** What {@code inspect.html} finds. Sections are by their ids, in the page's order. */
  record Seen(
      Map<String, Section> sections,
      List<String> concerns,
      List<String> names,
      List<String> namesSorted,
      List<Double> giniSorted,
      List<String> sectionsFiltered,
      List<String> sql,
      int charts,
      int foreignElements,
      int brokenLinks,
      List<String> misplacedLabels,
      boolean scrollsSideways,
      List<String> tooWideInPrint) {
    /** The rows of a section's first table. */
    List<Map<String, String>> table(String id) {
      return sections.get(id).tables().get(0);
    }

    List<String> column(String id, String head) {
      return table(id).stream().map(row -> row.get(head)).toList();
    }
  }

  /** One section. A row of a table has its cells by their headings. */
  record Section(
      String text,
      List<List<Map<String, String>>> tables,
      List<String> charts,
      List<String> ticks,
      int testDots,
      int segmentDots) {}

  private Browser() {}

  /** Reads the folder's {@code report.html}, and checks what must hold for every report. */
  static Seen inspect(Path folder) throws IOException {
    try (InputStream page = Browser.class.getResourceAsStream("inspect.html")) {
      Files.write(folder.resolve("inspect.html"), page.readAllBytes());
    }
    assertThat(folder.resolve("report.html")).content(UTF_8).doesNotContain("NaN<", "Infinity");
    String dom = chromium(folder, "--dump-dom", "inspect.html");
    Matcher found = Pattern.compile("<output>(.+?)</output>").matcher(dom);
    assertThat(found.find()).as(dom).isTrue();
    Seen seen = new Gson().fromJson(URLDecoder.decode(found.group(1), UTF_8), Seen.class);
    assertThat(seen.foreignElements()).as("elements that load or run something").isZero();
    assertThat(seen.brokenLinks()).as("broken links").isZero();
    assertThat(seen.misplacedLabels()).as("labels that overlap or are cut off").isEmpty();
    assertThat(seen.scrollsSideways()).as("scrolls sideways").isFalse();
    assertThat(seen.tooWideInPrint()).as("tables wider than the paper").isEmpty();
    return seen;
  }

  static String chromium(Path folder, String action, String page) {
    return Run.process(
            folder,
            Map.of(),
            Chromium.binary(),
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
