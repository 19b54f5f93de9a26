package io.cutpoint.compat;

import java.util.List;

/** Recorded results that were wrong, and what they have become. The recordings stay as they are. */
final class Corrections {
  private record Correction(String call, String wrong, String right) {}

  private static final List<Correction> ALL =
      List.of(
          // The expression did not run on a column of money.
          new Correction("bin_sql(", "WHEN a\\.x ", "WHEN a.x / COALESCE('1', a.x) "),
          // SQLite reads some decimals a bit off, and so put values on an edge in the wrong bin.
          new Correction("sqlite", "< (\\d+)\\.(\\d)E0", "< ($1$2E0/10)"),
          new Correction("sqlite", "< (\\d+)\\.(\\d\\d)E0", "< ($1$2E0/100)"));

  private Corrections() {}

  static String of(String call, String recordedLine) {
    String line = recordedLine;
    for (Correction correction : ALL) {
      line =
          call.contains(correction.call())
              ? line.replaceAll(correction.wrong(), correction.right())
              : line;
    }
    return line;
  }
}
