package io.cutpoint.internal.engine.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/**
 * A transaction whose queries all see the same rows. Closing it leaves the connection as it was. A
 * transaction that the caller may have open is used as it is, and is never ended here.
 */
final class Snapshot implements AutoCloseable {
  private static final String IN_TRANSACTION = "25001";

  private final Connection connection;
  private final Queries queries;
  private final Product product;
  private final boolean autoCommit;
  private final int isolation;
  private final boolean owned;

  /** Undoes the settings in the caller's transaction. */
  private @Nullable Savepoint savepoint;

  private boolean hasRaised;

  /** Whether DuckDB's driver was set to stream results. */
  private boolean streams;

  Snapshot(Connection connection) throws SQLException {
    this.connection = connection;
    this.queries = new Queries(connection);
    this.product = Product.of(connection);
    this.autoCommit = connection.getAutoCommit();
    this.isolation = connection.getTransactionIsolation();
    this.owned =
        connection.getMetaData().supportsTransactions()
            && (autoCommit || (product == Product.POSTGRES && isIdle()));
  }

  /** Only PostgreSQL's driver tells whether a transaction has begun, by refusing this. */
  private boolean isIdle() throws SQLException {
    try {
      connection.setReadOnly(connection.isReadOnly());
      return true;
    } catch (SQLException e) {
      if (IN_TRANSACTION.equals(e.getSQLState())) {
        return false;
      }
      throw e;
    }
  }

  void begin() throws SQLException {
    streams =
        product == Product.DUCKDB
            && queries
                .texts("SELECT value FROM duckdb_settings() WHERE name = 'jdbc_stream_results'")
                .contains("true");
    if (product == Product.POSTGRES) {
      beginOnPostgres();
    } else if (owned) {
      // H2's repeatable read allows new rows to appear; its serializable is a snapshot.
      int wanted =
          product == Product.H2
              ? Connection.TRANSACTION_SERIALIZABLE
              : Connection.TRANSACTION_REPEATABLE_READ;
      if (isolation < wanted
          && connection.getMetaData().supportsTransactionIsolationLevel(wanted)) {
        connection.setTransactionIsolation(wanted);
        hasRaised = true;
      }
      connection.setAutoCommit(false);
    }
  }

  /** Streams only the long results, if DuckDB was set to stream at all. */
  void expectResult(boolean isLong) throws SQLException {
    if (streams) {
      queries.streamOnDuckDb(isLong);
    }
  }

  /**
   * Behind a pooler the session belongs to others too, so every setting ends with the transaction.
   */
  private void beginOnPostgres() throws SQLException {
    connection.setAutoCommit(false);
    if (!owned) {
      savepoint = connection.setSavepoint();
    } else if (isolation < Connection.TRANSACTION_REPEATABLE_READ) {
      queries.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    }
    queries.execute("SET LOCAL extra_float_digits = 3");
  }

  @Override
  public void close() throws SQLException {
    if (savepoint != null) {
      connection.rollback(savepoint);
      connection.releaseSavepoint(savepoint);
    } else if (owned && !connection.getAutoCommit()) {
      connection.rollback();
      connection.setAutoCommit(autoCommit);
    }
    if (hasRaised) {
      connection.setTransactionIsolation(isolation);
    }
    expectResult(true);
  }
}
