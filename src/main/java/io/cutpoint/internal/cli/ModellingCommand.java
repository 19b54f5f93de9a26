package io.cutpoint.internal.cli;

import io.cutpoint.BinOptions;
import io.cutpoint.Dataset;
import io.cutpoint.Finding;
import io.cutpoint.Internals;
import io.cutpoint.Model;
import io.cutpoint.Validation;
import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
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

  @Mixin TestFlags testing = new TestFlags();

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

  /** Checks the arguments, and returns the options of the fit. */
  abstract Options prepare() throws IOException;

  abstract Model fit(Dataset rows, Options options);

  abstract void print(BinModel model, @Nullable ValidationResult tested) throws IOException;

  /** Files that the command reads besides the rows. */
  List<Path> inputs() {
    return List.of();
  }

  @Override
  public final Integer call() throws IOException, SQLException {
    Options options = prepare();
    checkArguments();
    try (OutputFile modelFile = OutputFile.open(out, console);
        OutputFile reportFile = OutputFile.open(report, console);
        SourceFlags opened = source) {
      if (testing.drawsRows()
          && options.has(io.cutpoint.internal.options.Option.WEIGHT)
          && !options.has(io.cutpoint.internal.options.Option.WEIGHT_TYPE)) {
        console.note(
            "--holdout keeps each weighted row whole; if the weights count rows, set \"weight_type\": \"frequency\" to divide them");
      }
      Dataset all = opened.open(file, console);
      Model model = fit(testing.development(all), options);
      Dataset testRows = model.variables().isEmpty() ? null : testing.test(all, opened, console);
      Validation tested =
          testRows == null ? null : testRows.validate(model, target, given(options, Stage.RECOUNT));
      if (out != null) {
        modelFile.writer().write(model.toJson() + "\n");
      }
      String title = source.name(file) + (target == null ? "" : ", target " + target);
      if (report != null && tested != null) {
        tested.writeReport(title, reportFile.writer());
      } else if (report != null) {
        model.writeReport(title, BinOptions.NONE, reportFile.writer());
      }
      modelFile.commit();
      reportFile.commit();
      if (!OutputFile.isStandardOutput(out) && !OutputFile.isStandardOutput(report)) {
        print(Internals.of(model), tested == null ? null : Internals.of(tested));
        console.out().flush();
      }
      ModelNotes.ofScorecard(Internals.of(model), Finding.Severity.NOTE, console);
      if (tested != null) {
        // The fit has told of the rows that it left out.
        console.note(
            tested.findings().stream()
                .filter(each -> !each.code().equals(FindingCode.IGNORED_ROWS.label()))
                .toList());
      }
    }
    return 0;
  }

  private void checkArguments() throws IOException {
    source.check(file);
    testing.check(false);
    for (Path input : Stream.concat(Stream.of(file, testing.file), inputs().stream()).toList()) {
      OutputFile.requireDifferent(out, input);
      OutputFile.requireDifferent(report, input);
    }
    OutputFile.requireDifferent(report, out);
  }

  static BinOptions given(Options options, Stage... stages) {
    return BinOptions.fromJson(options.asGiven(stages).toString());
  }
}
