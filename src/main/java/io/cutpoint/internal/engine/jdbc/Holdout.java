package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.util.Errors;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * Divides a relation by a hash of each row's values, so that neither the order of the rows nor the
 * plan of a query changes who is held out. Equal rows are numbered, or all would go to one side.
 */
public final class Holdout {
  private static final long BUCKETS = 1 << 28;
  private static final String REMEDY = "make a view of the rows to fit and one of the rows to test";

  private Holdout() {}

  public static Relation side(Connection connection, Relation whole, Side side)
      throws SQLException {
    if (side.share() == 0) {
      return whole;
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
    String isOwn =
        dialect.hashOf(text)
            + (side.isHeldOut() ? " < " : " >= ")
            + Math.round(side.share() * BUCKETS);
    return new Relation(
        "(SELECT " + columns + " FROM " + from + " WHERE " + isOwn + ") side",
        whole.quoteMark(),
        whole.columns());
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
