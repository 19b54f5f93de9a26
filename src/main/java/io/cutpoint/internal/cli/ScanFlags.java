package io.cutpoint.internal.cli;

import io.cutpoint.internal.engine.jdbc.ScanSettings;
import picocli.CommandLine.Option;

/** How a database is read. */
final class ScanFlags {
  @Option(
      names = "--scan",
      paramLabel = "WAY",
      description =
          "How a table or Parquet is read: extension, sql (plain GROUP BY), stream, or auto (default).")
  private ScanSettings.Way way = ScanSettings.Way.AUTO;

  @Option(
      names = "--explain",
      description = "Print each SQL statement as it is sent, to standard error.")
  private boolean explains;

  boolean areGiven() {
    return way != ScanSettings.Way.AUTO || explains;
  }

  ScanSettings settings(String step, Console console) {
    return new ScanSettings(
        way,
        explains ? console::statement : sql -> {},
        pass -> console.progress(step + ": " + pass, Double.NaN));
  }
}
