package io.cutpoint.internal.export;

import io.cutpoint.internal.data.RelationColumn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The relation that a view reads.
 *
 * @param name as the user typed it
 * @param sql its name in the engine's own dialect; null if no engine looked it up
 * @param columns empty if no engine looked it up
 */
public record Source(String name, @Nullable String sql, List<RelationColumn> columns) {
  public Source {
    columns = List.copyOf(columns);
  }

  public static Source found(String name, String sql, List<RelationColumn> columns) {
    return new Source(name, sql, columns);
  }

  /** A relation whose columns are taken to have the variables' names and types. */
  public static Source named(String name) {
    return new Source(name, null, List.of());
  }

  boolean isKnown() {
    return sql != null;
  }
}
