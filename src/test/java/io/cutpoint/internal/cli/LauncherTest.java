package io.cutpoint.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the archive, as real processes in a fresh copy of the project. */
@Tag("slow")
class LauncherTest {
  private static final String BINS_OF_LOANS =
      "SELECT sum(n) FROM bin_table((SELECT bin_optimal(income, defaulted) FROM loans))";

  @TempDir static Path folder;
  private static Path project;
  private static Path link;
  private static List<Run> firstRuns;

  @BeforeAll
  static void startTwoAtOnce() throws IOException {
    project = folder.resolve("my clone");
    for (String part :
        List.of(
            "cutpoint",
            "pom.xml",
            ".mvn",
            "sql",
            "src/main",
            "src/assembly",
            "src/parent",
            "examples")) {
      copy(Path.of(part), project.resolve(part));
    }
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my clone/cutpoint"));
    Object[] command = {
      link, "sql", "--format", "raw", "--load", "loans=my clone/" + Run.LOANS, BINS_OF_LOANS
    };
    CompletableFuture<Run> other =
        CompletableFuture.supplyAsync(() -> Run.process(folder, Map.of(), command));
    firstRuns = List.of(Run.process(folder, Map.of(), command), other.join());
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Path target = to.resolve(from.relativize(path).toString());
        if (Files.isDirectory(path)) {
          Files.createDirectories(target);
        } else {
          Files.copy(path, target);
          Files.setPosixFilePermissions(target, Files.getPosixFilePermissions(path));
        }
      }
    }
  }

  @Test
  void theFirstUseBuildsAndKeepsStandardOutputClean() {
    assertThat(firstRuns).extracting(Run::ok).containsOnly("5000\n");
    assertThat(firstRuns).anyMatch(run -> run.err().contains("building"));
  }

  @Test
  void buildsAgainOnlyWhenSourcesChange() throws IOException {
    Path pom = project.resolve("pom.xml");
    String original = Files.readString(pom);
    Files.writeString(pom, "broken");
    Run broken = Run.process(folder, Map.of(), link, "--version");
    Files.writeString(pom, original);
    assertThat(broken.code()).isEqualTo(1);
    assertThat(broken.out()).isEmpty();
    assertThat(broken.err()).contains("the build failed");

    Run restored = Run.process(folder, Map.of(), link, "--version");
    assertThat(restored.ok()).matches("cutpoint \\d+\\.\\d+\\.\\d+\n");
    assertThat(restored.err()).doesNotContain("building");
  }

  @Test
  void tenMillionRowsAggregateInASmallHeap() {
    String sql =
        """
        CREATE TABLE m AS SELECT bin_optimal(v, y) AS model FROM (
          SELECT RAND() AS v, MOD(x, 7) = 0 AS y FROM SYSTEM_RANGE(1, 10000000));
        SELECT sum(n) FROM bin_table((SELECT model FROM m))
        """;
    Map<String, String> heap = Map.of("JAVA_TOOL_OPTIONS", "-Xmx128m");
    assertThat(Run.process(folder, heap, link, "sql", "--format", "raw", sql).ok())
        .isEqualTo("10000000\n");
  }

  @Test
  void aFileLargerThanTheHeapFitsAndScores() throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(folder.resolve("large.csv"))) {
      out.write("note,a,c,y\n");
      for (int row = 0; row < 1_000_000; row++) {
        int a = random.nextInt(1_000_000);
        out.write(
            "the same long remark in every row,"
                + a
                + ",c"
                + a % 7
                + (a % 5 == 0 ? ",1\n" : ",0\n"));
      }
    }
    Map<String, String> heap = Map.of("JAVA_OPTS", "-Xmx40m -XX:ActiveProcessorCount=2");
    Run.process(folder, heap, link, "fit", "large.csv", "--target", "y", "--out", "large.json")
        .ok();
    Run.process(folder, heap, link, "score", "large.json", "large.csv", "--out", "scored.csv").ok();
    try (Stream<String> lines = Files.lines(folder.resolve("scored.csv"))) {
      assertThat(lines.count()).isEqualTo(1_000_001);
    }
  }

  @Test
  void theArchiveRunsWithOnlyAJavaRuntime() throws IOException {
    Map<String, String> shortRun = Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    // The launcher has shown that a fresh copy compiles, so these classes serve.
    copy(
        Path.of(
            URI.create(Main.class.getProtectionDomain().getCodeSource().getLocation().toString())),
        project.resolve("target/classes"));
    Run.process(
            project,
            shortRun,
            "mvn",
            "-B",
            "-q",
            "-Dmaven.main.skip",
            "-Dmaven.test.skip",
            "package")
        .ok();
    Path unpacked = folder.resolve("unpacked");
    try (Stream<Path> built = Files.list(project.resolve("target"));
        FileSystem zip =
            FileSystems.newFileSystem(
                built.filter(path -> path.toString().endsWith(".zip")).findFirst().orElseThrow(),
                Map.of("enablePosixFileAttributes", true));
        Stream<Path> top = Files.list(zip.getPath("/"))) {
      copy(top.findFirst().orElseThrow(), unpacked);
    }
    Map<String, String> runtime = Map.of("JAVA_OPTS", "--limit-modules java.se");
    Path script = unpacked.resolve("bin/cutpoint");
    String load = "loans=" + Run.LOANS;
    assertThat(
            Run.process(
                    unpacked, runtime, script, "sql", "--format=raw", "--load", load, BINS_OF_LOANS)
                .ok())
        .isEqualTo("5000\n");
    assertThat(
            Run.process(
                    unpacked, runtime, script, "fit", Run.LOANS, "--target=defaulted", "--report=-")
                .ok())
        .contains("Binning report");
  }
}
