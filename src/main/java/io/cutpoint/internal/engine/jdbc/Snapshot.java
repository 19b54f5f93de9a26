package io.cutpoint.internal.engine.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/**
 * A transaction whose queries all see the same rows; PostgreSQL's cursors need one too. Closing it
 * leaves the connection as it was. A transaction that the caller may have open is used as it is,
 * and is never ended here.
 */
final class Snapshot implements AutoCloseable {
  private static final String IN_TRANSACTION = "25001";

  private final Connection connection;
  private final boolean autoCommit;
  private final int isolation;
  private final boolean owned;

  Snapshot(Connection connection) throws SQLException {
    this.connection = connection;
    this.autoCommit = connection.getAutoCommit();
    this.isolation = connection.getTransactionIsolation();
    Product product = Product.of(connection);
    // Without auto-commit only PostgreSQL's driver tells whether a transaction has begun.
    this.owned = (autoCommit || product == Product.POSTGRES) && isolate(product);
    if (owned) {
      connection.setAutoCommit(false);
    }
  }

  /** False if a transaction is under way. */
  private boolean isolate(Product product) throws SQLException {
    // H2's repeatable read allows new rows to appear; its serializable is a snapshot.
    int wanted =
        product == Product.H2
            ? Connection.TRANSACTION_SERIALIZABLE
            : Connection.TRANSACTION_REPEATABLE_READ;
    boolean raises =
        isolation < wanted && connection.getMetaData().supportsTransactionIsolationLevel(wanted);
    try {
      if (raises || !autoCommit) {
        connection.setTransactionIsolation(raises ? wanted : isolation);
      }
      return true;
    } catch (SQLException e) {
      if (IN_TRANSACTION.equals(e.getSQLState())) {
        return false;
      }
      throw e;
    }
  }

  @Override
  public void close() throws SQLException {
    if (owned) {
      connection.rollback();
      connection.setAutoCommit(autoCommit);
      if (connection.getTransactionIsolation() != isolation) {
        connection.setTransactionIsolation(isolation);
      }
    }
  }
}
