package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.QualifiedName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table, view or query that a connection can read.
 *
 * @param sql what to put after FROM; a name is quoted
 * @param quoteMark the database's quote for identifiers
 */
public record Relation(String sql, String quoteMark, List<RelationColumn> columns) {

  private static final Pattern OTHER_TEXT = Pattern.compile("(?is)enum.*|uuid|citext");
  private static final Pattern OTHER_NUMBER =
      Pattern.compile("U?(TINY|SMALL|BIG|HUGE)INT|UINTEGER|BINARY_(DOUBLE|FLOAT)");

  /**
   * Resolves a name as SQL would, with an optional schema and double quotes. Failing that it tries
   * the parts as they are spelled, then the whole text as one name. The text never runs as SQL.
   */
  public static Relation find(Connection connection, String name) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    String mark = database.getIdentifierQuoteString().strip();
    Set<String> candidates = new LinkedHashSet<>();
    UnaryOperator<String> quoted = part -> quote(part, mark);
    boolean upper = database.storesUpperCaseIdentifiers();
    boolean lower = database.storesLowerCaseIdentifiers();
    UnaryOperator<String> folded =
        part ->
            quote(
                upper
                    ? part.toUpperCase(Locale.ROOT)
                    : lower ? part.toLowerCase(Locale.ROOT) : part,
                mark);
    candidates.add(QualifiedName.rewrite(name, folded, quoted));
    candidates.add(QualifiedName.rewrite(name, quoted, quoted));
    candidates.add(quote(name, mark));
    SQLException first = null;
    for (String candidate : candidates) {
      // A failed statement would abort the caller's transaction on PostgreSQL.
      boolean guarded = !connection.getAutoCommit() && Product.of(connection) == Product.POSTGRES;
      Savepoint savepoint = guarded ? connection.setSavepoint() : null;
      try {
        return new Relation(candidate, mark, columnsOf(connection, candidate));
      } catch (SQLException e) {
        first = first == null ? e : first;
        if (savepoint != null) {
          connection.rollback(savepoint);
        }
      }
    }
    String cause = first == null ? "" : String.valueOf(first.getMessage());
    throw Errors.invalid(
        "cannot read the relation "
            + Errors.quote(name)
            + "; name a table or view that you may select from. The database said: "
            + cause.lines().findFirst().orElse("").replace("; SQL statement:", ""));
  }

  /** The result of a query, which is the caller's own SQL and runs as it is. */
  public static Relation ofQuery(Connection connection, String query) throws SQLException {
    String from = "(\n" + query.replaceFirst("[;\\s]+$", "") + "\n) q";
    String mark = connection.getMetaData().getIdentifierQuoteString().strip();
    return new Relation(from, mark, columnsOf(connection, from));
  }

  /** The rows that meet a condition, which is the caller's own SQL. */
  public Relation where(Connection connection, String condition) throws SQLException {
    return ofQuery(connection, "SELECT * FROM " + sql + " WHERE (\n" + condition + "\n)");
  }

  /** The columns of anything that can follow FROM. */
  public static List<RelationColumn> columnsOf(Connection connection, String from)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + from + " WHERE 1 = 0")) {
      ResultSetMetaData result = none.getMetaData();
      Product product = Product.of(connection);
      List<RelationColumn> columns = new ArrayList<>();
      for (int i = 1; i <= result.getColumnCount(); i++) {
        String typeName = result.getColumnTypeName(i);
        columns.add(
            new RelationColumn(
                result.getColumnLabel(i),
                typeOf(result.getColumnType(i), typeName, product),
                typeName));
      }
      return columns;
    }
  }

  public String quote(String identifier) {
    return quote(identifier, quoteMark);
  }

  private static String quote(String identifier, String mark) {
    return mark + identifier.replace(mark, mark + mark) + mark;
  }

  private static @Nullable ValueType typeOf(int jdbcType, String typeName, Product product) {
    return switch (jdbcType) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> ValueType.NUMBER;
      case Types.NUMERIC, Types.DECIMAL, Types.DOUBLE -> ValueType.NUMBER;
      // JDBC's FLOAT is a double, but not every driver agrees; SQLite has only doubles.
      case Types.FLOAT, Types.REAL ->
          product != Product.SQLITE
                  && (jdbcType == Types.REAL
                      || product == Product.DUCKDB
                      || typeName.matches("REAL|.*Float32.*"))
              ? ValueType.REAL
              : ValueType.NUMBER;
      case Types.DATE -> ValueType.DATE;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> ValueType.TIMESTAMP;
      // PostgreSQL's "bit" is a string of bits, and SQL Server's a boolean.
      case Types.BIT ->
          product == Product.POSTGRES && !typeName.equals("bool") ? null : ValueType.BOOLEAN;
      case Types.BOOLEAN -> ValueType.BOOLEAN;
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> ValueType.TEXT;
      case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> ValueType.TEXT;
      default ->
          OTHER_TEXT.matcher(typeName).matches()
              ? ValueType.TEXT
              : OTHER_NUMBER.matcher(typeName).matches() ? ValueType.NUMBER : null;
    };
  }
}
