package io.cutpoint.internal.data;

import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table or view.
 *
 * @param type null if its values cannot be binned
 * @param typeName the engine's name for the type, for messages
 */
public record RelationColumn(String name, @Nullable ValueType type, String typeName) {
  /**
   * The column with this name, in any case if that is unambiguous.
   *
   * @param role where the name came from, for the message
   */
  public static RelationColumn find(List<RelationColumn> columns, String name, String role) {
    List<String> names = columns.stream().map(RelationColumn::name).toList();
    String found =
        Spelling.match(name, names)
            .orElseThrow(
                () ->
                    Errors.invalid(
                        "the relation has no column %s (%s)%s"
                            .formatted(
                                Errors.quote(name), role, Spelling.suggestion(name, names))));
    return columns.get(names.indexOf(found));
  }

  /** The stored name of a usable column that the user may have left out. */
  public static @Nullable String nameOrNull(
      List<RelationColumn> columns, @Nullable String name, String role) {
    return name == null ? null : findUsable(columns, name, role).name();
  }

  /** Like {@link #find}, for a column whose values must be readable. */
  public static RelationColumn findUsable(List<RelationColumn> columns, String name, String role) {
    RelationColumn column = find(columns, name, role);
    if (column.type() == null) {
      throw Errors.invalid(
          "column %s (%s) has the unsupported type %s; cast it in a view"
              .formatted(Errors.quote(column.name()), role, column.typeName()));
    }
    return column;
  }
}
