package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.model.BinModel;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    description = "Prints a scoring view as plain SQL, which runs without Cutpoint.",
    customSynopsis = "cutpoint export MODEL --dialect DIALECT [OPTIONS]",
    footer = "  cutpoint export model.json --dialect postgres --table applications --view scored")
final class ExportCommand implements Callable<Integer> {
  static final String DIALECTS = "postgres, h2, spark, duckdb, sqlite, mysql or sqlserver";

  private final Console console;

  @Parameters(paramLabel = "MODEL", description = ModelFile.HELP)
  private Path modelFile = Path.of("");

  @Option(
      names = "--dialect",
      required = true,
      paramLabel = "DIALECT",
      converter = DialectNames.class,
      description = DIALECTS + ".")
  private Dialect dialect = Dialects.POSTGRES;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "The table to score (default: source_table).")
  private String table = "source_table";

  @Option(
      names = "--view",
      paramLabel = "NAME",
      description = "Print CREATE VIEW NAME, instead of only the SELECT.")
  private @Nullable String viewName;

  @Option(names = "--out", paramLabel = "FILE", description = OutputFile.HELP)
  private @Nullable Path out;

  @Option(
      names = "--url",
      paramLabel = "JDBC_URL",
      description = "Take the columns' exact names and types from the table in this database.")
  private @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", description = Database.USER_HELP)
  private @Nullable String user;

  @ArgGroup(validate = false, heading = ViewFlags.HEADING)
  private ViewFlags view = new ViewFlags();

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    OutputFile.requireDifferent(out, modelFile);
    BinModel model = ModelFile.read(modelFile, console);
    ViewSql sql = new ViewSql(model, source(), view.options(console), dialect);
    String text = viewName == null ? sql.select() : sql.create(viewName) + ";";
    try (OutputFile output = OutputFile.open(out, console)) {
      output.writer().write(text + "\n");
      output.commit();
    }
    ModelNotes.ofUse(model, console);
    return 0;
  }

  private Source source() throws SQLException {
    if (url == null) {
      return Source.named(table);
    }
    Database database = Database.of(url, user, console);
    if (dialect != (database.isH2() ? Dialects.H2 : Dialects.POSTGRES)) {
      throw new Misuse("with --url, --dialect must be that database's");
    }
    try (Connection connection = database.dataSource().getConnection()) {
      Relation found = Relation.find(connection, table);
      return Source.found(table, found.sql(), found.columns());
    }
  }

  static final class DialectNames implements ITypeConverter<Dialect> {
    @Override
    public Dialect convert(String name) {
      try {
        return Dialects.named(name);
      } catch (CutpointException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
