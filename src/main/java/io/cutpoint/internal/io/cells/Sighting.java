package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.util.Errors;
import java.util.LinkedHashSet;
import java.util.Set;

/** How often a kind of cell was seen in a column, and where first. */
final class Sighting {
  private static final int MOST_SPELLINGS = 40;

  long count;
  long line;
  String text = "";

  /** The first few different texts, for the kinds that are no numbers. */
  final Set<String> spellings = new LinkedHashSet<>();

  boolean seen() {
    return count > 0;
  }

  String quoted() {
    return Errors.quote(text);
  }

  void see(Cells cells, int row, int column) {
    if (count++ == 0) {
      line = cells.line(row);
      text = cells.text(row, column);
    }
  }

  void addSpelling(String spelling) {
    if (hasAllSpellings()) {
      spellings.add(spelling);
    }
  }

  boolean hasAllSpellings() {
    return spellings.size() < MOST_SPELLINGS;
  }
}
