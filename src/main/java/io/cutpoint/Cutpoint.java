package io.cutpoint;

import io.cutpoint.internal.engine.file.JobOrder;
import io.cutpoint.internal.engine.jdbc.Holdout;
import io.cutpoint.internal.engine.jdbc.Installer;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.model.BinModel;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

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
  /** One of the two is null. */
  private final @Nullable DataSource database;

  private final @Nullable Connection given;

  private Cutpoint(@Nullable DataSource database, @Nullable Connection given) {
    this.database = database;
    this.given = given;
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
    return new Cutpoint(database, null);
  }

  /** Uses this connection, within its transaction if it has one, and leaves it open. */
  public static Cutpoint on(Connection connection) {
    return new Cutpoint(null, connection);
  }

  /** Whether the SQL functions are installed for this user. */
  public boolean isInstalled() {
    return Calls.unchecked(() -> lend(Jobs::canScanInDatabase));
  }

  /**
   * The rows of a table or view.
   *
   * @param name as in SQL, with an optional schema and double quotes; it is never run as SQL
   */
  public Dataset table(String name) {
    return new Dataset(order -> run(connection -> Relation.find(connection, name), order));
  }

  /** Those of its rows that meet a condition, which is SQL and runs as it is. */
  public Dataset table(String name, String condition) {
    return new Dataset(
        order ->
            run(connection -> Relation.find(connection, name).where(connection, condition), order));
  }

  /**
   * The rows of a query.
   *
   * @param select runs as it is, once for each statement of a fit, and must give the same rows each
   *     time
   */
  public Dataset query(String select) {
    return new Dataset(order -> run(connection -> Relation.ofQuery(connection, select), order));
  }

  private BinModel run(Jobs.Finder all, JobOrder order) throws SQLException {
    ObjDoubleConsumer<String> progress = order.settings().progress();
    progress.accept(order.step(), Double.NaN);
    Jobs.Finder rows = open -> Holdout.side(open, all.find(open), order.side());
    ScanSettings settings =
        order
            .settings()
            .withProgress((pass, share) -> progress.accept(order.step() + ": " + pass, share));
    return lend(
        connection ->
            Jobs.run(
                    connection,
                    rows,
                    columns -> order.maker().apply(columns, order.reading().options()),
                    settings)
                .result());
  }

  private <T> T lend(Work<T> work) throws SQLException {
    if (database == null) {
      return work.run(Objects.requireNonNull(given));
    }
    try (Connection connection = database.getConnection()) {
      return work.run(connection);
    }
  }

  private interface Work<T> {
    T run(Connection connection) throws SQLException;
  }
}
