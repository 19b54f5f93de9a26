package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.io.Listing;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.parquet.ParquetTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** Where a command's rows come from: a file, or a table of a database. */
final class SourceFlags {
  @Option(names = "--url", paramLabel = "JDBC_URL", description = Database.URL_HELP)
  private @Nullable String url;

  @Option(names = "--table", paramLabel = "NAME", description = "The table or view at --url.")
  private @Nullable String table;

  @Option(names = "--user", paramLabel = "NAME", description = Database.USER_HELP)
  private @Nullable String user;

  @ArgGroup(validate = false)
  private ScanFlags scans = new ScanFlags();

  @ArgGroup(validate = false, heading = ReadFlags.HEADING, order = 9)
  private ReadFlags reading = new ReadFlags();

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

  /** The columns' names; none for standard input, which cannot be opened twice. */
  List<String> columns(@Nullable Path file, Console console) throws IOException, SQLException {
    if (file == null) {
      try (Connection connection =
          Database.of(Objects.requireNonNull(url), user, console).connect()) {
        return Relation.find(connection, Objects.requireNonNull(table)).columns().stream()
            .map(RelationColumn::name)
            .toList();
      }
    } else if (!Files.isRegularFile(file) && !Listing.isNeeded(file)) {
      return List.of();
    }
    try (RowSource source = reading.open(file, console)) {
      return source.columns();
    }
  }

  /** The file if there is one, else the table. */
  JobRows open(@Nullable Path file, Reading how, Console console) throws IOException, SQLException {
    if (file == null) {
      return openTable(Objects.requireNonNull(table), how, console);
    }
    RowSource source = reading.open(file, how.inputs(), console);
    try {
      reading.requireTypedColumns(List.of(source));
      Stream.ofNullable(how.target()).forEach(source::require);
      if (source instanceof ParquetTable parquet) {
        return new ParquetRows(parquet, how, scans, console);
      } else if (url == null && scans.areGiven()) {
        console.note(
            source.name()
                + " is no Parquet file or table, so --scan and --explain do not apply to it");
      }
      return new FileRows(source, how, console);
    } catch (CutpointException e) {
      source.close();
      throw e;
    }
  }

  JobRows openTable(String name, Reading how, Console console) throws SQLException {
    if (url == null) {
      throw new Misuse("the table " + name + " needs --url");
    }
    return new TableRows(Database.of(url, user, console), name, how, scans, console);
  }
}
