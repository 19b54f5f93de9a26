package io.cutpoint.internal.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.TableJob;
import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelWriter;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.report.Report;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Bins every column of a CSV file or a table, and ranks them by information value.",
    customSynopsis = {
      "cutpoint fit FILE --target COLUMN [OPTIONS]",
      "       cutpoint fit --url JDBC_URL --table NAME --target COLUMN [OPTIONS]"
    },
    footer = {
      "  cutpoint fit examples/loans.csv --target defaulted --special-codes=-1 \\",
      "    --out model.json --report report.html"
    })
final class FitCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = ReadFlags.FILE_HELP)
  private @Nullable Path file;

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The outcome to explain. Methods other than optimal can do without.")
  private @Nullable String target;

  @Option(names = "--out", paramLabel = "FILE", description = "Save the model as JSON.")
  private @Nullable Path out;

  @Option(names = "--report", paramLabel = "FILE", description = "Save the report as HTML.")
  private @Nullable Path report;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), or csv for all of bin_summary's columns.")
  private Format format = Format.TABLE;

  @Option(names = "--url", paramLabel = "JDBC_URL", description = Database.URL_HELP)
  private @Nullable String url;

  @Option(names = "--table", paramLabel = "NAME", description = "The table or view at --url.")
  private @Nullable String table;

  @Option(names = "--user", paramLabel = "NAME", description = Database.USER_HELP)
  private @Nullable String user;

  @Option(names = "--scorecard", description = "Also fit a scorecard, which gives the bins points.")
  private boolean scorecard;

  @Option(
      names = "--scorecard-options",
      paramLabel = "JSON",
      description = "Options of bin_scorecard, or @FILE to read them. Implies --scorecard.")
  private @Nullable String scorecardJson;

  @ArgGroup(validate = false, heading = "%nBinning:%n", order = 1)
  private FitFlags binning = new FitFlags();

  @ArgGroup(validate = false, heading = ReadFlags.HEADING, order = 2)
  private ReadFlags reading = new ReadFlags();

  FitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    Options options = binning.options(console);
    checkArguments(options);
    String points = scorecardOptions(options);
    try (OutputFile modelFile = OutputFile.open(out, console);
        OutputFile reportFile = OutputFile.open(report, console)) {
      BinModel model = file != null ? fitFile(file, options, points) : fitTable(options, points);
      if (out != null) {
        modelFile.writer().write(ModelWriter.write(model) + "\n");
      }
      if (report != null) {
        Report.write(model, subject(), Dialects.POSTGRES, reportFile.writer());
      }
      modelFile.commit();
      reportFile.commit();
      if (!OutputFile.isStandardOutput(out) && !OutputFile.isStandardOutput(report)) {
        RankingPrinter.print(model, format, console.out());
      }
    }
    return 0;
  }

  private void checkArguments(Options options) throws IOException {
    if ((file == null) == (url == null) || (url == null) != (table == null)) {
      throw new Misuse("give either a FILE, or --url and --table");
    }
    if (target == null
        && options
            .withDefault(io.cutpoint.internal.options.Option.METHOD, "optimal")
            .is(io.cutpoint.internal.options.Option.METHOD, "optimal")) {
      throw new Misuse("give --target COLUMN, or a --method that needs none, such as quantile");
    }
    if (target == null && (scorecard || scorecardJson != null)) {
      throw new Misuse("a scorecard needs --target COLUMN");
    }
    OutputFile.requireDifferent(out, file);
    OutputFile.requireDifferent(report, file);
    OutputFile.requireDifferent(report, out);
  }

  /** Null without a scorecard. It weighs the rows as the bins did. */
  private @Nullable String scorecardOptions(Options binningOptions) throws IOException {
    if (!scorecard && scorecardJson == null) {
      return null;
    }
    JsonObject given = console.json(Objects.toString(scorecardJson, ""));
    JsonElement weight = binningOptions.toJson(Stage.TABLE).get("weight");
    if (weight != null && !given.has("weight")) {
      given.add("weight", weight);
    }
    return given.toString();
  }

  private BinModel fitFile(Path path, Options options, @Nullable String points) throws IOException {
    try (RowSource csv = reading.open(path, console);
        FileFit fit = new FileFit(csv, target, options, console)) {
      reading.requireTypedColumns(List.of(csv));
      BinModel model = requireBins(fit.fit());
      return points == null ? model : fit.scorecard(model, points);
    }
  }

  private BinModel fitTable(Options options, @Nullable String points) throws SQLException {
    Database database = Database.of(Objects.requireNonNull(url), user, console);
    try (Connection connection = database.dataSource().getConnection()) {
      Jobs.Finder rows = open -> Relation.find(open, Objects.requireNonNull(table));
      console.progress("binning " + table, Double.NaN);
      BinModel bins =
          requireBins(
              Jobs.run(connection, rows, columns -> new TableJob(columns, target, options), false));
      String outcome = target;
      return points == null || outcome == null
          ? bins
          : Jobs.run(
              connection, rows, columns -> new ScorecardJob(columns, bins, outcome, points), false);
    }
  }

  private static BinModel requireBins(BinModel model) {
    List<Variable> variables = model.variables();
    if (variables.stream().allMatch(Variable::isFailed)) {
      Variable last = variables.get(variables.size() - 1);
      throw Errors.fitFailed(
          "no column could be binned; " + Errors.quote(last.name()) + ": " + last.fit().message());
    }
    return model;
  }

  private String subject() {
    String source = file == null ? table : String.valueOf(file.getFileName());
    return target == null ? String.valueOf(source) : source + ", target " + target;
  }
}
