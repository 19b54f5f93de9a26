package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsLinksTest {
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
  private static final Pattern CITED_PAGE =
      Pattern.compile("(?<![\\w/])(docs/[\\w/-]+\\.(?:md|png)(?:#[\\w-]+)?)");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```$");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  @Test
  void everyRelativeLinkInTheManualLeadsSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    int links = 0;
    for (Path page : filesIn("README.md", "docs")) {
      if (page.toString().endsWith(".md")) {
        for (String link : found(RELATIVE_LINK, prose(page))) {
          links++;
          String target = link.startsWith("#") ? page.getFileName() + link : link;
          if (!exists(page.resolveSibling(target).toString())) {
            broken.add(page + ": " + link);
          }
        }
      }
    }
    assertThat(links).isPositive();
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPageThatTheSourceCitesExists() throws IOException {
    List<String> broken = new ArrayList<>();
    int citations = 0;
    for (Path file :
        filesIn("src", "sql", "scripts", "examples", "docker", "cutpoint", "pom.xml")) {
      // Some files are binary, and any bytes are valid in this encoding.
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      for (String page : text.contains("docs/") ? found(CITED_PAGE, text) : List.<String>of()) {
        citations++;
        if (!exists(page)) {
          broken.add(file + ": " + page);
        }
      }
    }
    assertThat(citations).isPositive();
    assertThat(broken).isEmpty();
  }

  private static boolean exists(String pathAndAnchor) throws IOException {
    String[] parts = pathAndAnchor.split("#", 2);
    Path file = Path.of(parts[0]);
    return Files.exists(file)
        && (parts.length == 1
            || found(HEADING, prose(file)).stream()
                .map(DocsLinksTest::anchor)
                .anyMatch(parts[1]::equals));
  }

  /** As GitHub makes it. */
  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<Path> filesIn(String... roots) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String root : roots) {
      try (Stream<Path> tree = Files.walk(Path.of(root))) {
        tree.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    return files;
  }
}
