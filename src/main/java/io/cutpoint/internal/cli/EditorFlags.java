package io.cutpoint.internal.cli;

import io.cutpoint.internal.io.detect.FileFormats;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code edit} that only the page has. */
final class EditorFlags {
  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "Show the scorecard's Gini on these rows too.")
  @Nullable Path test;

  @Option(
      names = "--test-table",
      paramLabel = "NAME",
      description =
          "Likewise on this table at --url. With --holdout, it is shown on the held-out rows.")
  @Nullable String testTable;

  @Option(
      names = "--edits-out",
      paramLabel = "FILE",
      description = "Save the list of edits here, not beside --out as NAME.edits.json.")
  @Nullable Path editsOut;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Serve on this port of 127.0.0.1, not on any free one.")
  int port;

  @Option(names = "--no-open", description = "Only print the page's address.")
  boolean noOpen;

  boolean isGiven() {
    return test != null || testTable != null || editsOut != null || port != 0 || noOpen;
  }

  /** Null if no other file or table was named. */
  @Nullable JobRows openTest(SourceFlags source, Reading how, Console console)
      throws IOException, SQLException {
    if (testTable != null) {
      return source.openTable(testTable, how, console);
    }
    return test == null ? null : source.open(test, how, console);
  }

  void check(double holdout) throws IOException {
    if (Stream.of(test != null, testTable != null, holdout > 0).filter(given -> given).count()
        > 1) {
      throw new Misuse("give only one of --test, --test-table and --holdout");
    } else if (port < 0 || port > 65_535) {
      throw new Misuse("--port is a number from 1 to 65535");
    } else if (test != null && !Console.isStandardStream(test)) {
      FileFormats.requireExisting(test);
    }
  }
}
