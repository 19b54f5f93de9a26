package io.cutpoint.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.util.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the columns of a scoring view or a scored file, each once and short enough to be kept
 * whole. Outputs keep their names, so an input that shares one becomes {@code <name>_input}.
 */
public final class ColumnNames {
  private final @Nullable Dialect dialect;
  private final Set<String> taken = new HashSet<>();

  /**
   * Starts with every name free.
   *
   * @param dialect null for a file, whose names may have any length and differ by more than case
   */
  public ColumnNames(@Nullable Dialect dialect) {
    this.dialect = dialect;
  }

  boolean isTaken(String name) {
    return taken.contains(key(name));
  }

  /** Takes a lower-case word that needs no quotes, however the database folds it. */
  public String word(String word) {
    take(word);
    take(dialect == null ? word : dialect.fold(word));
    return word;
  }

  /** The column of the n-th reason, counted from 1. */
  public String reason(int rank) {
    return word("reason_" + rank);
  }

  /** {@code <column>_<suffix>}, with both cut to fit, and numbered if that is taken. */
  public String derive(String column, String suffix) {
    // A suffix may hold a class's name, and must leave room for the column's.
    String ending =
        "_"
            + (dialect == null
                ? suffix
                : cut(dialect.endingFor(column, suffix), dialect.nameBytes() * 2 / 3));
    for (int number = 1; ; number++) {
      String tail = number == 1 ? ending : "_" + number + ending;
      String name =
          (dialect == null
                  ? column
                  : cut(column, dialect.nameBytes() - tail.getBytes(UTF_8).length))
              + tail;
      if (take(name)) {
        return name;
      }
    }
  }

  /** The names of the inputs that are kept, once all outputs have theirs. */
  public List<String> inputs(List<String> columns) {
    Set<String> clashing = new HashSet<>();
    for (String column : columns) {
      if (!take(column)) {
        clashing.add(column);
      }
    }
    return columns.stream()
        .map(column -> clashing.contains(column) ? derive(column, "input") : column)
        .toList();
  }

  private boolean take(String name) {
    return taken.add(key(name));
  }

  private String key(String name) {
    return dialect == null ? Spelling.fold(name) : dialect.nameKey(name);
  }

  private static String cut(String name, int bytes) {
    String kept = name.substring(0, Math.min(name.length(), bytes + 1));
    while (kept.getBytes(UTF_8).length > bytes) {
      kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
    }
    return kept;
  }
}
