package io.cutpoint.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.testing.CsvTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the SQL in the README and the docs, each page from top to bottom in a fresh database that
 * holds {@code loans}. A block marked {@code sql} runs on H2 and PostgreSQL, and one marked {@code
 * sql h2} or the like on that engine alone. A block marked {@code text result} must match the last
 * query before it, to the digits that it shows.
 */
public interface DocsSuite extends EngineTest {
  Pattern BLOCK = Pattern.compile("^```([^\\n]*)\\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL);

  /** An empty database with the functions installed, which the suite closes. */
  Engine openFreshDatabase();

  @TestFactory
  default Stream<DynamicTest> theSqlInTheDocsRuns() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages) {
      List<MatchResult> blocks = BLOCK.matcher(Files.readString(page)).results().toList();
      if (blocks.stream().anyMatch(this::runsHere)) {
        tests.add(DynamicTest.dynamicTest(page.toString(), () -> run(page, blocks)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests.stream();
  }

  private boolean runsHere(MatchResult block) {
    String mark = block.group(1);
    return mark.equals("sql " + db().name())
        || (mark.equals("sql") && !db().name().equals("spark"));
  }

  private void run(Path page, List<MatchResult> blocks) {
    try (Engine engine = openFreshDatabase()) {
      CsvTable.read(Path.of("examples/loans.csv")).load(engine, "loans");
      List<Row> last = null;
      for (MatchResult block : blocks) {
        if (runsHere(block)) {
          for (String statement : block.group(2).split("(?m);\\h*(--.*)?$\\s*", 0)) {
            last = query(engine, page, statement);
          }
        } else if (block.group(1).equals("text result") && last != null) {
          assertShows(page, block.group(2), last);
        } else {
          last = null;
        }
      }
    }
  }

  private static List<Row> query(Engine engine, Path page, String statement) {
    try {
      return engine.query(statement);
    } catch (SqlFailure e) {
      throw new AssertionError(page + ": " + statement + "\n" + e.getMessage(), e);
    }
  }

  /** Cells are parted by {@code |}, and lines of dashes are ignored. */
  private static void assertShows(Path page, String shown, List<Row> rows) {
    List<List<String>> lines =
        shown
            .lines()
            .filter(line -> !line.matches("[-+| ]*"))
            .map(line -> Arrays.stream(line.split("\\|", -1)).map(String::strip).toList())
            .toList();
    List<String> header = lines.get(0);
    assertThat(rows).as("%s: rows of%n%s", page, shown).hasSize(lines.size() - 1);
    for (int row = 0; row < rows.size(); row++) {
      for (int i = 0; i < header.size(); i++) {
        String cell = lines.get(row + 1).get(i);
        Object value = rows.get(row).get(header.get(i));
        String place = page + ": " + header.get(i) + " in " + rows.get(row).values();
        if (value instanceof Number number) {
          BigDecimal printed = new BigDecimal(cell);
          assertThat(number.doubleValue())
              .as(place)
              .isCloseTo(printed.doubleValue(), within(printed.ulp().doubleValue() * 0.500001));
        } else {
          assertThat(value == null ? "" : value.toString()).as(place).isEqualToIgnoringCase(cell);
        }
      }
    }
  }
}
