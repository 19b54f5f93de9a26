package io.cutpoint.internal.engine.jdbc;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.util.Errors;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Divides a relation by a hash of each row's values, so that neither the order of the rows nor the
 * plan of a query changes who is held out. Equal rows are numbered, or all would go to one side.
 */
public final class Holdout {
  private static final long BUCKETS = 1 << 28;
  private static final Pattern LONG_NUMBER =
      Pattern.compile("(?i)int8|bigserial|bigint|hugeint|int64|numeric|decimal|number");
  private static final String REMEDY = "make a view of the rows to fit and one of the rows to test";

  private Holdout() {}

  public static Relation side(Connection connection, Relation whole, Side side)
      throws SQLException {
    if (side.share() == 0) {
      return whole;
    } else if (side.key() != null) {
      return withKeyAsText(
          connection,
          whole,
          RelationColumn.findUsable(whole.columns(), side.key(), "the holdout's key"));
    }
    Dialect dialect = Product.requireDialect(connection, REMEDY);
    List<String> names =
        whole.columns().stream().map(column -> whole.quote(column.name())).toList();
    String columns = String.join(", ", names);
    String text = dialect.textOfRow(names);
    if (dialect.hashOf(text) == null) {
      throw Errors.invalid("rows cannot be held out on " + dialect.label() + "; " + REMEDY);
    }
    String from = whole.sql();
    if (hasEqualRows(connection, from, text)) {
      from =
          "(SELECT %s, ROW_NUMBER() OVER (PARTITION BY %s) AS cutpoint_copy FROM %s) numbered"
              .formatted(columns, text, from);
      text = "CONCAT(" + text + ", cutpoint_copy)";
    }
    if (side.hasCounts()) {
      String hash = dialect.asDouble("(" + dialect.hashOf(text) + ")", ValueType.NUMBER, "BIGINT");
      return withDraws(whole, hash + " / " + dialect.number((double) BUCKETS), Side.DRAWS, from);
    }
    String isOwn =
        dialect.hashOf(text)
            + (side.isHeldOut() ? " < " : " >= ")
            + Math.round(side.share() * BUCKETS);
    return new Relation(
        "(SELECT " + columns + " FROM " + from + " WHERE " + isOwn + ") side",
        whole.quoteMark(),
        whole.columns());
  }

  /** As doubles, long numbers would lose the digits that tell them apart. */
  private static Relation withKeyAsText(Connection connection, Relation whole, RelationColumn key)
      throws SQLException {
    Dialect dialect = Product.dialectOf(connection).orElse(null);
    return dialect == null
            || key.type() != ValueType.NUMBER
            || !LONG_NUMBER.matcher(key.typeName()).find()
        ? whole
        : withDraws(
            whole,
            dialect.readableText(dialect.exactText(whole.quote(key.name()))),
            new RelationColumn(Side.DRAW, ValueType.TEXT, "VARCHAR"),
            whole.sql());
  }

  private static Relation withDraws(
      Relation whole, String draw, RelationColumn added, String from) {
    String columns =
        whole.columns().stream().map(column -> whole.quote(column.name())).collect(joining(", "));
    return new Relation(
        "(SELECT %s, %s AS %s FROM %s) side"
            .formatted(columns, draw, whole.quote(added.name()), from),
        whole.quoteMark(),
        Stream.concat(whole.columns().stream(), Stream.of(added)).toList());
  }

  /** Numbering takes a sort in every scan, which a table with a key can do without. */
  private static boolean hasEqualRows(Connection connection, String from, String text)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result =
            statement.executeQuery("SELECT COUNT(*) > COUNT(DISTINCT " + text + ") FROM " + from)) {
      return result.next() && result.getBoolean(1);
    }
  }
}
