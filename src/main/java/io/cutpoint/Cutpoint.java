package io.cutpoint;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.engine.file.Reading;
import io.cutpoint.internal.engine.jdbc.Holdout;
import io.cutpoint.internal.engine.jdbc.Installer;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.job.Finished;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.options.Options;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.BiFunction;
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
    return Calls.unchecked(() -> lender.lend(Jobs::canScanInDatabase));
  }

  /**
   * The rows of a table or view.
   *
   * @param name as in SQL, with an optional schema and double quotes; it is never run as SQL
   */
  public Dataset table(String name) {
    return dataset(connection -> Relation.find(connection, name));
  }

  /**
   * The rows of a query.
   *
   * @param select runs as it is, once for each statement of a fit, and must give the same rows each
   *     time
   */
  public Dataset query(String select) {
    return dataset(connection -> Relation.ofQuery(connection, select));
  }

  private Dataset dataset(Jobs.Finder all) {
    return new Dataset(
        new Dataset.Engine() {
          @Override
          public <J extends Job> Finished<J> run(
              String step,
              Reading reading,
              Side side,
              ScanSettings settings,
              BiFunction<List<RelationColumn>, Options, J> job)
              throws SQLException {
            settings.progress().accept(step, Double.NaN);
            Jobs.Finder rows = open -> Holdout.side(open, all.find(open), side);
            ScanSettings named =
                settings.withProgress(
                    (pass, share) -> settings.progress().accept(step + ": " + pass, share));
            return new Finished<>(
                lender.<J>lend(
                    connection ->
                        Jobs.run(
                            connection,
                            rows,
                            columns -> job.apply(columns, reading.options()),
                            named)));
          }
        });
  }

  private interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  private interface Lender {
    <T> T lend(Work<T> work) throws SQLException;
  }
}
