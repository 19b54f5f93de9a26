package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.util.Errors;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Installs or upgrades the SQL functions through Flyway, in the connection's current schema. */
public final class Installer {
  /** Apart from Flyway's default table, which belongs to the application's own migrations. */
  public static final String HISTORY_TABLE = "cutpoint_schema_history";

  private Installer() {}

  /** Returns the number of migrations applied, which is 0 if the database was up to date. */
  public static int install(DataSource database) {
    try {
      return Flyway.configure(Installer.class.getClassLoader())
          .dataSource(database)
          .locations("classpath:io/cutpoint/sql/" + engineOf(database) + "/migration")
          .failOnMissingLocations(true)
          .table(HISTORY_TABLE)
          .placeholderReplacement(false)
          // The schema may hold the application's tables; a baseline of 0 skips none of ours.
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .load()
          .migrate()
          .migrationsExecuted;
    } catch (FlywayException | SQLException e) {
      throw new CutpointException(Reason.ENVIRONMENT, "cannot install Cutpoint: " + causeOf(e), e);
    }
  }

  private static String engineOf(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection()) {
      String product = connection.getMetaData().getDatabaseProductName();
      return switch (Product.of(connection)) {
        case H2 -> "h2";
        case POSTGRES -> "postgres";
        default ->
            throw Errors.invalid(
                "the SQL functions install on H2 and PostgreSQL, not on "
                    + product
                    + "; fits over JDBC work without them");
      };
    }
  }

  /** The database's own words, without Flyway's report around them. */
  private static String causeOf(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException) {
        return String.valueOf(cause.getMessage());
      }
    }
    return String.valueOf(failure.getMessage());
  }
}
