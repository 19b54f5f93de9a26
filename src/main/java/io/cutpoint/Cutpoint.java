package io.cutpoint;

import io.cutpoint.internal.engine.jdbc.Installer;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.engine.jdbc.ScanSettings;
import io.cutpoint.internal.engine.jdbc.SqlErrors;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/**
 * A database to fit models from. It needs no installation: where the SQL functions are absent, the
 * rows are grouped with plain SQL or streamed through this process, and the bins are the same.
 *
 * <pre>{@code
 * Dataset loans = Cutpoint.on(dataSource).table("loans");
 * Model card = loans.scorecard(loans.fit("defaulted"), "defaulted");
 * }</pre>
 */
public final class Cutpoint {
  private final Lender lender;

  private Cutpoint(Lender lender) {
    this.lender = lender;
  }

  /**
   * Installs or upgrades the SQL functions on H2 or PostgreSQL, in the current schema. On
   * PostgreSQL the extension's files must be on the server.
   *
   * @return the number of migrations applied, which is 0 if the database was up to date
   */
  public static int install(DataSource database) {
    return Installer.install(database);
  }

  /** Takes a connection for each fit and closes it afterwards. The result is thread-safe. */
  public static Cutpoint on(DataSource database) {
    return new Cutpoint(
        new Lender() {
          @Override
          public <T> T lend(Work<T> work) throws SQLException {
            try (Connection connection = database.getConnection()) {
              return work.run(connection);
            }
          }
        });
  }

  /** Uses this connection, within its transaction if it has one, and leaves it open. */
  public static Cutpoint on(Connection connection) {
    return new Cutpoint(
        new Lender() {
          @Override
          public <T> T lend(Work<T> work) throws SQLException {
            return work.run(connection);
          }
        });
  }

  /** Whether the SQL functions are installed for this user. */
  public boolean isInstalled() {
    return withConnection(Jobs::canScanInDatabase);
  }

  /**
   * The rows of a table or view.
   *
   * @param name as in SQL, with an optional schema and double quotes; it is never run as SQL
   */
  public Dataset table(String name) {
    return new Dataset(this, connection -> Relation.find(connection, name), ScanSettings.USUAL);
  }

  /**
   * The rows of a query.
   *
   * @param select runs as it is, once for each statement of a fit, and must give the same rows each
   *     time
   */
  public Dataset query(String select) {
    return new Dataset(
        this, connection -> Relation.ofQuery(connection, select), ScanSettings.USUAL);
  }

  <T> T withConnection(Work<T> work) {
    try {
      return lender.lend(work);
    } catch (SQLException e) {
      throw SqlErrors.translate(e);
    }
  }

  interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  private interface Lender {
    <T> T lend(Work<T> work) throws SQLException;
  }
}
