package io.cutpoint.internal.cli;

import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.io.detect.FileFormats;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.report.Report;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.validation.Validation;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code fit} and {@code build} share: the rows, a test on others, and what is saved. */
abstract class ModellingCommand implements Callable<Integer> {
  final Console console;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = ReadFlags.FILE_HELP)
  private @Nullable Path file;

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The outcome to explain. Bins of a method other than optimal can do without.")
  @Nullable String target;

  @Option(names = "--out", paramLabel = "FILE", description = "Save the model as JSON.")
  private @Nullable Path out;

  @Option(names = "--report", paramLabel = "FILE", description = "Save the report as HTML.")
  private @Nullable Path report;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), or csv for every column of the variables' table.")
  Format format = Format.TABLE;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "Also judge the model on these rows.")
  private @Nullable Path test;

  @Option(
      names = "--test-table",
      paramLabel = "NAME",
      description = "Likewise on this table at --url.")
  private @Nullable String testTable;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      description = "Likewise on this share of the rows, such as 0.3, which the fit does not see.")
  private @Nullable Double holdout;

  @Option(
      names = "--scorecard-options",
      paramLabel = "JSON",
      description = "Options of bin_scorecard, or @FILE to read them. Implies a scorecard.")
  @Nullable String scorecardJson;

  @ArgGroup(validate = false, heading = "%nBinning:%n", order = 1)
  FitFlags binning = new FitFlags();

  @Mixin private SourceFlags source = new SourceFlags();

  ModellingCommand(Console console) {
    this.console = console;
  }

  /** Checks the arguments, and says how the rows are read. */
  abstract Reading prepare(double holdout) throws IOException;

  abstract BinModel fit(JobRows rows) throws IOException, SQLException;

  /** The options that the test rows are read with. */
  abstract Options options();

  abstract void print(BinModel model, @Nullable Validation tested) throws IOException;

  /** Files that the command reads besides the rows. */
  List<Path> inputs() {
    return List.of();
  }

  @Override
  public final Integer call() throws IOException, SQLException {
    Reading reading = prepare(holdout == null ? 0 : holdout);
    checkArguments();
    try (OutputFile modelFile = OutputFile.open(out, console);
        OutputFile reportFile = OutputFile.open(report, console);
        JobRows rows = source.open(file, reading, console)) {
      BinModel model = rows.withNotation(fit(rows));
      Validation tested = model.variables().isEmpty() ? null : test(model, rows);
      if (out != null) {
        modelFile.writer().write(ModelWriter.write(model) + "\n");
      }
      if (report != null) {
        String subject = source.name(file) + (target == null ? "" : ", target " + target);
        Report.write(model, tested, subject, Dialects.POSTGRES, reportFile.writer());
      }
      modelFile.commit();
      reportFile.commit();
      if (!OutputFile.isStandardOutput(out) && !OutputFile.isStandardOutput(report)) {
        print(model, tested);
        console.out().flush();
      }
      ModelNotes.ofScorecard(model, console);
      if (tested != null) {
        tested.findings().stream().filter(each -> each.variable() != null).forEach(console::note);
      }
    }
    return 0;
  }

  private void checkArguments() throws IOException {
    source.check(file);
    if (Stream.of(test, testTable, holdout).filter(Objects::nonNull).count() > 1) {
      throw new Misuse("give only one of --test, --test-table and --holdout");
    } else if (holdout != null && !(holdout > 0 && holdout < 1)) {
      throw new Misuse("--holdout is a share above 0 and below 1, such as 0.3");
    } else if (test != null && !Console.isStandardStream(test)) {
      FileFormats.requireExisting(test);
    }
    for (Path input : Stream.concat(Stream.of(file, test), inputs().stream()).toList()) {
      OutputFile.requireDifferent(out, input);
      OutputFile.requireDifferent(report, input);
    }
    OutputFile.requireDifferent(report, out);
  }

  private @Nullable Validation test(BinModel model, JobRows development)
      throws IOException, SQLException {
    Options options = options().only(Stage.RECOUNT);
    if (holdout != null) {
      return ValidateCommand.validate(development, model, target, options, null, Segmentation.NONE)
          .validation("test");
    } else if (test == null && testTable == null) {
      return null;
    }
    Reading reading = Reading.forModel(model, target, options, 0);
    try (JobRows rows =
        testTable == null
            ? source.open(test, reading, console)
            : source.openTable(testTable, reading, console)) {
      return ValidateCommand.validate(rows, model, target, options, null, Segmentation.NONE)
          .validation("test");
    }
  }

  /** The options, with the event as the rows spell it. */
  static Options withEvent(Options options, @Nullable Event event) {
    io.cutpoint.internal.options.Option key = io.cutpoint.internal.options.Option.EVENT;
    return event == null || !options.has(key) || event.equals(Event.of(options))
        ? options
        : options.with(key, event.toJson());
  }
}
