package io.cutpoint.internal.engine.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor.Version;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;

/**
 * Installs or upgrades the SQL functions through Flyway, in the connection's current schema. The
 * database's own catalogue says whether they are there, since Flyway's history outlives a DROP.
 */
public final class Installer {
  /** Apart from Flyway's default table, which belongs to the application's own migrations. */
  public static final String HISTORY_TABLE = "cutpoint_schema_history";

  private static final String SCRIPTS = "io/cutpoint/sql/";

  private final DataSource database;
  private final boolean isPostgres;

  private Installer(DataSource database) throws SQLException {
    this.database = database;
    try (Connection connection = database.getConnection()) {
      Product product = Product.of(connection);
      if (product != Product.H2 && product != Product.POSTGRES) {
        throw Errors.invalid(
            "the SQL functions install on H2 and PostgreSQL, not on "
                + connection.getMetaData().getDatabaseProductName()
                + "; fits over JDBC work without them");
      }
      isPostgres = product == Product.POSTGRES;
    }
  }

  /** Returns the number of migrations applied, which is 0 if the database was up to date. */
  public static int install(DataSource database) {
    try {
      return new Installer(database).run();
    } catch (FlywayException | SQLException e) {
      throw new CutpointException(Reason.ENVIRONMENT, "cannot install Cutpoint: " + causeOf(e), e);
    }
  }

  private int run() throws SQLException {
    // Neither needs the history, which the user may not be allowed to read. H2 has no version but
    // the history, so its administrators go on to it.
    if (isComplete() && (isPostgres || !isH2Administrator())) {
      return 0;
    }
    if (isPostgres && query("SELECT 1 WHERE current_setting('is_superuser')::bool").isEmpty()) {
      throw new SQLException(
          "the extension is missing or older than "
              + extensionVersion()
              + ", and only a superuser can change that");
    }
    Flyway flyway = flyway("0");
    if (!isPostgres && h2Functions().contains("bin_sketch") && flyway.info().current() == null) {
      // The history is gone, and the scripts would fail on the functions that are still there.
      MigrationInfo[] all = flyway.info().all();
      flyway(all[all.length - 1].getVersion().getVersion()).baseline();
    }
    int applied = flyway.migrate().migrationsExecuted;
    return isComplete() ? applied : replay(flyway);
  }

  private Flyway flyway(String baseline) {
    return Flyway.configure(Installer.class.getClassLoader())
        .dataSource(database)
        .locations("classpath:" + migrations())
        .failOnMissingLocations(true)
        .table(HISTORY_TABLE)
        .placeholderReplacement(false)
        // The schema may hold the application's tables; a baseline of 0 skips none of ours.
        .baselineOnMigrate(true)
        .baselineVersion(baseline)
        .load();
  }

  private String migrations() {
    return SCRIPTS + (isPostgres ? "postgres" : "h2") + "/migration";
  }

  /** Runs every script again, for what was dropped. PostgreSQL's pass over what is there. */
  private int replay(Flyway flyway) throws SQLException {
    List<MigrationInfo> scripts =
        Stream.of(flyway.info().all())
            .filter(script -> script.getScript().endsWith(".sql"))
            .toList();
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      for (MigrationInfo script : scripts) {
        statement.execute(
            resource(migrations() + "/" + script.getScript())
                .replaceAll("(?m)^CREATE (ALIAS|AGGREGATE) ", "$0IF NOT EXISTS "));
      }
      if (!connection.getAutoCommit()) {
        connection.commit();
      }
    }
    return scripts.size();
  }

  private boolean isComplete() throws SQLException {
    if (!isPostgres) {
      List<String> present = h2Functions();
      return Catalogue.all().stream().allMatch(each -> present.contains(each.signature().name()));
    }
    Version wanted = extensionVersion();
    return query("SELECT extversion FROM pg_catalog.pg_extension WHERE extname = 'cutpoint'")
        .stream()
        .anyMatch(version -> Version.parse(version).compareTo(wanted) >= 0);
  }

  private List<String> h2Functions() throws SQLException {
    return query(
        "SELECT LOWER(ROUTINE_NAME) FROM INFORMATION_SCHEMA.ROUTINES"
            + " WHERE ROUTINE_SCHEMA = CURRENT_SCHEMA");
  }

  private boolean isH2Administrator() throws SQLException {
    return !query(
            "SELECT USER_NAME FROM INFORMATION_SCHEMA.USERS"
                + " WHERE IS_ADMIN AND UPPER(USER_NAME) = UPPER(CURRENT_USER)")
        .isEmpty();
  }

  private static Version extensionVersion() {
    String control = resource(SCRIPTS + "postgres/extension/cutpoint.control");
    return Version.parse(control.replaceFirst("(?s).*default_version = '([^']+)'.*", "$1"));
  }

  private List<String> query(String sql) throws SQLException {
    try (Connection connection = database.getConnection()) {
      return new Queries(connection).texts(sql);
    }
  }

  private static String resource(String path) {
    try (InputStream in = Installer.class.getResourceAsStream("/" + path)) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The database's own words, without Flyway's report around them. */
  private static String causeOf(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException refusal) {
        String message = String.valueOf(refusal.getMessage());

        return message.contains("no update path")
            ? "the server's files are older than "
                + extensionVersion()
                + "; install the new package"
                + " or run scripts/install-postgres there first"
            : message;
      }
    }
    return String.valueOf(failure.getMessage());
  }
}
