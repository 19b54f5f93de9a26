package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.dialect.Dialect;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The rows that are scanned.
 *
 * @param from what to put after FROM
 */
public record SqlRelation(Dialect dialect, String from, List<RelationColumn> columns) {
  private static final Pattern SMALL_INTEGER =
      Pattern.compile("(?i)int[24]?|integer|(tiny|small)int");

  SqlColumn column(String name) {
    RelationColumn column = RelationColumn.findUsable(columns, name, "an input");
    ValueType type = Objects.requireNonNull(column.type());
    String quoted = dialect.name(column.name());
    String value =
        type == ValueType.TEXT
            ? dialect.exactText(quoted)
            : dialect.asDouble(quoted, type, column.typeName());
    return new SqlColumn(
        column.name(),
        type,
        quoted,
        value,
        SMALL_INTEGER.matcher(column.typeName()).matches() ? quoted : value);
  }
}
