package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.cutpoint.suite.SqlFailure;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.postgresql.PGConnection;

/** One connection, and so one backend and at most one JVM. */
final class Session implements AutoCloseable {
  private final Connection connection;

  Session(String url) throws SQLException {
    connection = DriverManager.getConnection(url);
  }

  /** A table of synthetic rows, the same in every run, with more values than a sketch has cells. */
  static String syntheticRows(String table, int rows) {
    return """
        SELECT setseed(0.25);
        CREATE TABLE %1$s AS
        SELECT id, id %% 10 AS g, CASE WHEN id %% 50 > 0 THEN x END AS x,
               'c' || floor(x)::int AS c, 1 + id %% 3 AS w, random() < 1 / (2 + x) AS y
        FROM (SELECT id, exp(3 * random()) AS x FROM generate_series(1, %2$d) id) drawn;
        ANALYZE %1$s;
        """
        .formatted(table, rows);
  }

  /** A query for what must not depend on the plan: the bins of a model and their counts. */
  static String binsOf(String modelQuery) {
    return "SELECT variable, bin, label, n, events FROM bin_table((" + modelQuery + "))";
  }

  /** Runs statements, and answers the notices that they raised. */
  String run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
      StringJoiner notices = new StringJoiner("\n");
      for (SQLWarning w = statement.getWarnings(); w != null; w = w.getNextWarning()) {
        notices.add(w.getMessage());
      }
      return notices.toString();
    }
  }

  /** The settings under which even a small table is scanned by this many workers. */
  static String workers(int count) {
    return "SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;"
        + " SET min_parallel_table_scan_size = 0; SET max_parallel_workers_per_gather = "
        + count;
  }

  void useWorkers(int count) throws SQLException {
    run(workers(count));
  }

  /** Each row as its cells joined by bars. */
  List<String> rows(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters);
        ResultSet result = statement.executeQuery()) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(String.valueOf(result.getObject(i)));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  String value(String sql, Object... parameters) throws SQLException {
    List<String> rows = rows(sql, parameters);
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  byte[] bytes(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(sql, parameters);
        ResultSet result = statement.executeQuery()) {
      result.next();
      return result.getBytes(1);
    }
  }

  String plan(String sql) throws SQLException {
    return String.join("\n", rows("EXPLAIN (ANALYZE, COSTS OFF, TIMING OFF) " + sql));
  }

  /** The error that a statement must raise, after which the connection must still work. */
  SqlFailure error(String sql) throws SQLException {
    SQLException error = assertThrows(SQLException.class, () -> run(sql));
    assertThat(value("SELECT 1")).isEqualTo("1");
    return new SqlFailure(error.getMessage(), error.getSQLState(), error);
  }

  int pid() throws SQLException {
    return connection.unwrap(PGConnection.class).getBackendPID();
  }

  void cancel() throws SQLException {
    connection.unwrap(PGConnection.class).cancelQuery();
  }

  /** The memory that the backend holds by itself, JVM included. */
  long privateKilobytes() throws SQLException {
    return Long.parseLong(
        value("SELECT substring(pg_read_file('/proc/self/status'), 'RssAnon:\\s*(\\d+)')"));
  }

  /** The backend's threads that work beside the one that calls Java. */
  int helperThreads() throws SQLException {
    return Integer.parseInt(
        value(
            """
            SELECT count(*) FROM pg_ls_dir('/proc/self/task') id
            WHERE pg_read_file('/proc/self/task/' || id || '/comm', 0, 99, true)
                  LIKE 'cutpoint work%'"""));
  }

  void awaitNoHelperThreads() throws SQLException, InterruptedException {
    for (int tries = 0; tries < 100 && helperThreads() > 0; tries++) {
      Thread.sleep(100);
    }
    assertThat(helperThreads()).isZero();
  }

  private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
