package io.cutpoint.internal.cli;

import io.cutpoint.internal.io.parquet.DuckDb;
import io.cutpoint.internal.util.Errors;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.LogManager;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/** Where to connect, and as whom. */
record Database(String url, @Nullable String user, @Nullable String password) {
  static final String URL_HELP = "Such as jdbc:postgresql://localhost/risk or jdbc:h2:./risk.";
  static final String USER_HELP =
      "The database user. The password comes from " + Console.PASSWORD_VARIABLE + ".";

  private static final String H2 = "jdbc:h2:";
  private static final String POSTGRESQL = "jdbc:postgresql:";

  static Database of(String url, @Nullable String user, Console console) {
    if (!url.startsWith("jdbc:") || url.indexOf(':', "jdbc:".length()) < 0) {
      throw Errors.invalid(
          "--url must start with " + POSTGRESQL + ", " + H2 + " or the like for another database");
    }
    String password = console.env(Console.PASSWORD_VARIABLE);
    if (password == null && url.startsWith(POSTGRESQL)) {
      password = console.env("PGPASSWORD");
    }
    return new Database(url, user, password);
  }

  boolean isH2() {
    return url.startsWith(H2);
  }

  /** Whether the database is made by connecting and is gone afterwards. */
  boolean isInMemory() {
    return url.startsWith(H2 + "mem:");
  }

  /** Any database whose driver is on the class path. */
  Connection connect() throws SQLException {
    if (isH2() || url.startsWith(POSTGRESQL)) {
      DataSource source = dataSource();
      if (source instanceof PGSimpleDataSource postgres && !url.contains("prepareThreshold")) {
        // The driver would name its ROLLBACK, and behind a pooler the next client's name collides.
        postgres.setPrepareThreshold(0);
      }
      return source.getConnection();
    }
    LogManager.getLogManager().reset();
    if (DriverManager.drivers().noneMatch(this::isAccepted)) {
      throw Errors.invalid(
          "there is no JDBC driver for " + scheme() + " URLs; name its jar in CUTPOINT_CLASSPATH");
    }
    return url.startsWith(DuckDb.URL)
        ? DuckDb.connect(url, new Properties())
        : DriverManager.getConnection(url, user, password);
  }

  private boolean isAccepted(java.sql.Driver driver) {
    try {
      return driver.acceptsURL(url);
    } catch (SQLException malformed) {
      // It is this driver's, and connecting will say what is wrong with it.
      return true;
    }
  }

  private String scheme() {
    return url.substring(0, url.indexOf(':', "jdbc:".length()));
  }

  /** One of the databases that can have the SQL functions. */
  DataSource dataSource() {
    if (!isH2() && !url.startsWith(POSTGRESQL)) {
      throw Errors.invalid("for this command --url must start with " + POSTGRESQL + " or " + H2);
    }
    // The drivers and Flyway log to the console, at times with the URL.
    LogManager.getLogManager().reset();
    if (isH2()) {
      JdbcDataSource h2 = new JdbcDataSource();
      // Without a name, each connection would get a database of its own.
      h2.setUrl(url.replaceFirst("^jdbc:h2:mem:(?=;|$)", "$0cutpoint"));
      h2.setUser(user);
      h2.setPassword(password);
      return h2;
    }
    PGSimpleDataSource postgres = new PGSimpleDataSource();
    postgres.setApplicationName("cutpoint");
    postgres.setReWriteBatchedInserts(true);
    try {
      postgres.setUrl(url);
    } catch (IllegalArgumentException malformed) {
      throw Errors.invalid("--url is not of the form " + POSTGRESQL + "//HOST:PORT/DATABASE");
    }
    if (user != null) {
      postgres.setUser(user);
    }
    if (postgres.getPassword() == null) {
      postgres.setPassword(password);
    }
    return postgres;
  }

  @Override
  public String toString() {
    return "Database[" + scheme() + "]";
  }
}
