package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.engine.pushdown.SqlScanner;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Runs queries whose results may be too long to hold. */
public record Queries(Connection connection) {
  private static final String CURSOR = "cutpoint_rows";

  /**
   * Reads each row of a result.
   *
   * @param fetchSize how many rows to hold at once; 0 for all, as PostgreSQL runs no cursor in
   *     parallel
   */
  public void read(String query, int fetchSize, SqlScanner.RowReader each) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      if (fetchSize > 0 && Product.of(connection) == Product.POSTGRES) {
        // The driver's own cursors are silently off in some of its query modes.
        statement.execute("DECLARE " + CURSOR + " NO SCROLL CURSOR FOR\n" + query);
        long fetched;
        do {
          fetched = readAll(statement, "FETCH " + fetchSize + " FROM " + CURSOR, each);
        } while (fetched == fetchSize);
        statement.execute("CLOSE " + CURSOR);
        return;
      }
      // MySQL's own driver streams for this one value, and otherwise holds the whole result.
      boolean isConnectorJ = connection.getMetaData().getDriverName().startsWith("MySQL Connector");
      statement.setFetchSize(isConnectorJ && fetchSize > 0 ? Integer.MIN_VALUE : fetchSize);
      readAll(statement, query, each);
    }
  }

  /** The first column of a short result. */
  List<String> texts(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    read(query, 0, result -> values.add(result.getString(1)));
    return values;
  }

  /** On DuckDB a streamed union of many groups can wait for ever, so short results come whole. */
  public void streamOnDuckDb(boolean streams) throws SQLException {
    execute("SET SESSION jdbc_stream_results = " + streams);
  }

  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static long readAll(Statement statement, String query, SqlScanner.RowReader each)
      throws SQLException {
    long rows = 0;
    try (ResultSet result = statement.executeQuery(query)) {
      for (; result.next(); rows++) {
        each.read(result);
      }
    }
    return rows;
  }
}
