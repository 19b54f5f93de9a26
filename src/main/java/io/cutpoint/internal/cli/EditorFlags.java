package io.cutpoint.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code edit} that only the page has. */
final class EditorFlags {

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
    return editsOut != null || port != 0 || noOpen;
  }

  void check() {
    if (port < 0 || port > 65_535) {
      throw new Misuse("--port is a number from 1 to 65535");
    }
  }
}
