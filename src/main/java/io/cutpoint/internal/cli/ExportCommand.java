package io.cutpoint.internal.cli;

import io.cutpoint.BinOptions;
import io.cutpoint.Binning;
import io.cutpoint.CutpointException;
import io.cutpoint.DataFile;
import io.cutpoint.Internals;
import io.cutpoint.Model;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    description = "Prints a model as plain SQL, PMML or a points table, for use without Cutpoint.",
    customSynopsis = {
      "cutpoint export MODEL --dialect DIALECT [OPTIONS]",
      "       cutpoint export MODEL --format pmml|csv [OPTIONS]"
    },
    footer = {
      "  cutpoint export model.json --dialect postgres --table applications --view scored",
      "  cutpoint export model.json --format pmml --out scorecard.pmml"
    })
final class ExportCommand implements Callable<Integer> {
  static final String DIALECTS =
      "postgres, h2, spark, duckdb, sqlite, mysql, clickhouse, sqlserver, oracle, snowflake, bigquery or trino";

  enum Format {
    SQL,
    PMML,
    CSV;

    boolean takes(String flag) {
      return this == SQL
          || flag.equals("--format")
          || flag.equals("--out")
          || (this == PMML && flag.equals("--options"));
    }
  }

  private final Console console;

  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "MODEL", description = ModelFile.HELP)
  private Path modelFile = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = {
        "sql (the default): a scoring view. csv: the points table.",
        "pmml: a PMML 4.4 Scorecard; --options may give its number of reasons."
      })
  private Format format = Format.SQL;

  @Option(
      names = "--dialect",
      paramLabel = "DIALECT",
      converter = DialectNames.class,
      description = "Required for SQL: " + DIALECTS + ".")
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
    checkFlags();
    OutputFile.requireDifferent(out, modelFile);
    Model model = ModelFile.read(modelFile, console);
    String text =
        switch (format) {
          case SQL -> sql(Internals.of(model));
          case PMML -> pmml(model);
          case CSV -> csv(model);
        };
    try (OutputFile output = OutputFile.open(out, console)) {
      output.writer().write(text);
      output.commit();
    }
    ModelNotes.ofUse(Internals.of(model), console);
    return 0;
  }

  private void checkFlags() {
    ParseResult given = command.commandLine().getParseResult();
    for (OptionSpec flag : given.matchedOptions()) {
      if (!format.takes(flag.longestName())) {
        throw refusal(flag.longestName());
      }
    }
    if (format == Format.SQL && !given.hasMatchedOption("--dialect")) {
      throw new Misuse("SQL needs --dialect: " + DIALECTS + "; or choose --format pmml or csv");
    }
  }

  private Misuse refusal(String what) {
    return new Misuse(
        "%s does not apply to --format %s; leave it out"
            .formatted(what, format.name().toLowerCase(Locale.ROOT)));
  }

  private String sql(BinModel model) throws IOException, SQLException {
    ViewSql sql = new ViewSql(model, source(), view.options(console).toJson(), dialect);
    return (viewName == null ? sql.select() : sql.create(viewName) + ";") + "\n";
  }

  private String pmml(Model model) throws IOException {
    BinOptions options = view.options(console);
    for (String key : Json.parseObject(options.toJson(), Errors::invalid).keySet()) {
      if (!key.equals(ViewOptions.REASONS)) {
        throw refusal("the option " + Errors.quote(key));
      }
    }
    Internals.of(model).refuseStalePoints();
    if (!model.isScorecard()) {
      throw Errors.invalid(
          "PMML needs a scorecard, and this model has only bins;"
              + " make one with cutpoint build --model, or use --format csv");
    }
    return model.toPmml(options, console::note);
  }

  private String csv(Model model) {
    StringWriter text = new StringWriter();
    DataFile.writeCsv(model.pointsTable(), text);
    model.variables().stream()
        .filter(each -> each.status() == Binning.Status.FAILED)
        .forEach(
            each ->
                console.note(
                    Errors.quote(each.name())
                        + " has no bins: "
                        + String.join(". ", each.warnings())));
    return text.toString();
  }

  private Source source() throws SQLException {
    if (url == null) {
      return Source.named(table);
    }
    try (Connection connection = Database.of(url, user, console).connect()) {
      if (Dialects.find(connection.getMetaData().getDatabaseProductName()).orElse(dialect)
          != dialect) {
        throw new Misuse("with --url, --dialect must be that database's");
      }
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
