package io.cutpoint.internal.io.parquet;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Queries;
import io.cutpoint.internal.engine.pushdown.SqlScanner;
import io.cutpoint.internal.io.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** An embedded DuckDB with a memory limit and a folder of its own. It downloads nothing. */
public final class DuckDb implements Closeable {
  public static final String URL = "jdbc:duckdb:";
  static final Dialect DIALECT = Dialects.named("duckdb");

  /** Without these DuckDB would fetch extensions, and its driver would hold whole results. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "autoinstall_known_extensions", "false",
          "autoload_known_extensions", "false",
          "jdbc_stream_results", "true");

  private static final Pattern PLATFORMS =
      Pattern.compile("(Linux|Mac).* (amd64|x86_64|aarch64|arm64)|Windows.* amd64");

  private static final long LEAST_MEGABYTES = 512;
  private static final long MEGABYTES_PER_THREAD = 128;

  private final ScratchFolder folder;
  private final DuckDBConnection connection;
  private final long threads;

  DuckDb() throws IOException {
    folder = new ScratchFolder();
    Runtime runtime = Runtime.getRuntime();
    long megabytes = Math.max(LEAST_MEGABYTES, runtime.maxMemory() >> 20);
    threads = Math.min(runtime.availableProcessors(), megabytes / MEGABYTES_PER_THREAD);
    Properties settings = new Properties();
    settings.setProperty("memory_limit", megabytes + "MiB");
    settings.setProperty("threads", Long.toString(threads));
    settings.setProperty("temp_directory", folder.resolve("spill").toString());
    settings.setProperty("enable_external_file_cache", "false");
    try {
      connection = connect(URL, settings).unwrap(DuckDBConnection.class);
    } catch (SQLException e) {
      folder.close();
      throw failure(e);
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Connects with Cutpoint's defaults, but for those that the URL sets. */
  public static Connection connect(String url, Properties settings) throws SQLException {
    DEFAULTS.forEach(
        (key, value) -> {
          if (!url.contains(";" + key + "=")) {
            settings.setProperty(key, value);
          }
        });
    // The driver would print a stack trace before it gives up.
    if (!PLATFORMS.matcher(platform()).matches()) {
      throw new CutpointException(
          CutpointException.Reason.ENVIRONMENT,
          doesNotLoad(),
          new UnsatisfiedLinkError(platform()));
    }
    try {
      return DriverManager.getConnection(url, settings);
    } catch (LinkageError e) {
      boolean isUnwritten =
          Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
              .anyMatch(cause -> cause instanceof IOException);
      throw new CutpointException(
          CutpointException.Reason.ENVIRONMENT,
          isUnwritten
              ? "cannot write DuckDB's library, which Parquet needs, to "
                  + System.getProperty("java.io.tmpdir")
                  + "; make room there, or name another folder with -Djava.io.tmpdir"
              : doesNotLoad(),
          e);
    }
  }

  private static String platform() {
    return System.getProperty("os.name") + " on " + System.getProperty("os.arch");
  }

  private static String doesNotLoad() {
    return "Parquet needs DuckDB, whose library does not load here ("
        + platform()
        + "); it runs on Linux with glibc and macOS (x86-64 or ARM) and on Windows (x86-64), so use one of those, or CSV";
  }

  /** A path for a file that goes when this is closed. */
  Path scratch(String name) {
    return folder.resolve(name);
  }

  /** Another connection to the same database, for one thread. */
  DuckDBConnection connect() throws SQLException {
    return connection.duplicate();
  }

  /** Leaves a core to each of so many threads that query at once. */
  void shareThreads(int callers) throws SQLException {
    execute("SET GLOBAL threads = " + Math.max(1, threads - callers + 1));
  }

  void execute(String sql) throws SQLException {
    try (Connection own = connect()) {
      new Queries(own).execute(sql);
    }
  }

  void query(String sql, SqlScanner.RowReader each) throws SQLException {
    try (Connection own = connect()) {
      Queries queries = new Queries(own);
      queries.streamOnDuckDb(false);
      queries.read(sql, 0, each);
    }
  }

  static String name(String column) {
    return '"' + column.replace("\"", "\"\"") + '"';
  }

  static String text(@Nullable String text) {
    return text == null ? "NULL" : DIALECT.text(text);
  }

  static IOException failure(Exception cause) {
    String said = said(cause);
    if (failedToWrite(said)) {
      return Scratch.failure(new IOException(said, cause));
    }
    return new IOException(
        said.contains("Out of Memory")
            ? "DuckDB is out of memory or temporary space ("
                + said
                + "); raise its memory with JAVA_OPTS=-Xmx4g, or choose another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER"
            : "DuckDB failed: " + said,
        cause);
  }

  /** It writes only to its temporary folder. */
  static boolean failedToWrite(String said) {
    return said.matches(
        "(?is).*(Could not (write|fsync|truncate)|No space left|File too large|quota exceeded).*");
  }

  /** DuckDB's message, without its advice and its echo of the statement. */
  static String said(Exception failure) {
    return String.valueOf(failure.getMessage())
        .replaceFirst("(?s)^.*pending query result\\s*(Error: )?(?=.)", "")
        .lines()
        .findFirst()
        .orElse("");
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      connection.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
