package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.engine.jdbc.Installer;
import io.cutpoint.internal.io.RowSource;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    description = {
      "Runs SQL on a fresh H2 database that has the functions, or on --url.",
      "Statements end with semicolons and run in order until one fails."
    },
    customSynopsis = "cutpoint sql [OPTIONS] (SQL | -f FILE)",
    footer = {
      "  cutpoint sql --load loans=examples/loans.csv \\",
      "    \"SELECT * FROM bin_table((SELECT bin_optimal(income, defaulted) FROM loans))\""
    })
final class SqlCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(arity = "0..1", paramLabel = "SQL", description = "One or more statements.")
  private @Nullable String sql;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read the statements from a file, or from standard input for -.")
  private @Nullable Path file;

  @Option(
      names = "--load",
      paramLabel = "NAME=FILE",
      converter = Loads.class,
      description = "First load a file into a new table. Repeatable.")
  private List<Load> loads = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, or raw for the bare values.")
  private Format format = Format.TABLE;

  @Option(names = "--url", paramLabel = "JDBC_URL", description = Database.URL_HELP)
  private @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", description = Database.USER_HELP)
  private @Nullable String user;

  @ArgGroup(validate = false, heading = ReadFlags.HEADING)
  private ReadFlags reading = new ReadFlags();

  private record Load(String table, Path file) {}

  SqlCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (sql != null && file != null) {
      throw new Misuse("give SQL or -f FILE, not both");
    }
    if (sql == null && file == null && (url == null || loads.isEmpty())) {
      throw new Misuse("give SQL or -f FILE");
    }
    String script = sql != null ? sql : file != null ? console.read(file) : "";
    List<RowSource> files = new ArrayList<>();
    try {
      for (Load load : loads) {
        files.add(reading.openRows(load.file(), console));
      }
      reading.requireTypedColumns(files);
      try (Connection connection = connect(files)) {
        boolean h2 = connection.getMetaData().getDatabaseProductName().equals("H2");
        TableLoader loader = new TableLoader(connection, h2, url == null, console);
        for (int i = 0; i < loads.size(); i++) {
          loader.load(loads.get(i).table(), files.get(i));
        }
        run(connection, SqlScript.split(script, h2));
      }
    } finally {
      for (RowSource opened : files) {
        opened.close();
      }
    }
    return 0;
  }

  private Connection connect(List<RowSource> files) throws IOException, SQLException {
    Database database =
        url != null
            ? Database.of(url, user, console)
            : ScratchDatabase.create(files.stream().mapToLong(RowSource::size).sum());
    DataSource source = database.dataSource();
    // This connection keeps an in-memory database alive while Flyway opens and closes its own.
    Connection connection = source.getConnection();
    if (url == null || database.isInMemory()) {
      Installer.install(source);
    }
    return connection;
  }

  private void run(Connection connection, List<SqlScript.Statement> statements) throws IOException {
    ResultPrinter printer = new ResultPrinter(format, console);
    for (SqlScript.Statement statement : statements) {
      try {
        printer.execute(connection, statement.sql());
      } catch (SQLException e) {
        String source = file == null || Console.isStandardStream(file) ? "" : file + ", ";
        String place = statements.size() == 1 ? "" : source + "line " + statement.line() + ": ";
        throw new CutpointException(Reason.ENVIRONMENT, place + Failures.describe(e), e);
      }
    }
  }

  private static final class Loads implements ITypeConverter<Load> {
    @Override
    public Load convert(String text) {
      int equals = text.indexOf('=');
      if (equals < 1 || equals == text.length() - 1) {
        throw new TypeConversionException("give NAME=FILE, such as loans=examples/loans.csv");
      }
      String path = text.substring(equals + 1);
      // Not every shell expands a tilde after the equals sign.
      return new Load(
          text.substring(0, equals),
          path.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), path.substring(2))
              : Path.of(path));
    }
  }
}
