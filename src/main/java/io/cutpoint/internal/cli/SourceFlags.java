package io.cutpoint.internal.cli;

import io.cutpoint.Cutpoint;
import io.cutpoint.DataFile;
import io.cutpoint.Dataset;
import io.cutpoint.ScanMode;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.engine.jdbc.Relation;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/**
 * Where a command's rows come from: a file, or a table of a database. Closing it closes what it
 * opened.
 */
final class SourceFlags implements AutoCloseable {
  @Option(names = "--url", paramLabel = "JDBC_URL", description = Database.URL_HELP)
  private @Nullable String url;

  @Option(names = "--table", paramLabel = "NAME", description = "The table or view at --url.")
  private @Nullable String table;

  @Option(names = "--user", paramLabel = "NAME", description = Database.USER_HELP)
  private @Nullable String user;

  @Option(
      names = "--scan",
      paramLabel = "WAY",
      description =
          "How a table or Parquet is read: extension, sql (plain GROUP BY), stream, or auto (default).")
  private ScanMode way = ScanMode.AUTO;

  @Option(
      names = "--explain",
      description = "Print each SQL statement as it is sent, to standard error.")
  private boolean explains;

  @ArgGroup(validate = false, heading = ReadFlags.HEADING, order = 9)
  private ReadFlags reading = new ReadFlags();

  private final Map<Path, DataFile> files = new HashMap<>();
  private @Nullable Connection connection;

  boolean isGiven(@Nullable Path file) {
    return file != null || url != null || table != null;
  }

  void check(@Nullable Path file) {
    if ((file == null) == (url == null) || (url == null) != (table == null)) {
      throw new Misuse("give either a FILE, or --url and --table");
    }
  }

  /** The file's or the table's name, for people. */
  String name(@Nullable Path file) {
    return String.valueOf(file == null ? table : file.getFileName());
  }

  List<String> columns(@Nullable Path file, Console console) throws SQLException {
    return file != null
        ? fileAt(file, console).columns()
        : Relation.find(connect(console), Objects.requireNonNull(table)).columns().stream()
            .map(RelationColumn::name)
            .toList();
  }

  /** The file if there is one, else the table. */
  Dataset open(@Nullable Path file, Console console) throws SQLException {
    return file == null
        ? openTable(Objects.requireNonNull(table), console)
        : scanned(fileAt(file, console).dataset(), console);
  }

  Dataset openTable(String name, Console console) throws SQLException {
    if (url == null) {
      throw new Misuse("the table " + name + " needs --url");
    }
    Cutpoint database = Cutpoint.on(connect(console));
    Dataset rows =
        reading.where == null ? database.table(name) : database.table(name, reading.where);
    return scanned(rows.progress(console::progress), console);
  }

  private Dataset scanned(Dataset rows, Console console) {
    return (explains ? rows.explain(console::statement) : rows).scan(way);
  }

  private DataFile fileAt(Path path, Console console) {
    return files.computeIfAbsent(path, first -> reading.open(path, console));
  }

  private Connection connect(Console console) throws SQLException {
    if (connection == null) {
      connection = Database.of(Objects.requireNonNull(url), user, console).connect();
    }
    return connection;
  }

  @Override
  public void close() throws SQLException {
    files.values().forEach(DataFile::close);
    if (connection != null) {
      connection.close();
    }
  }
}
