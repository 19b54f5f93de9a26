package io.cutpoint.internal.cli;

import io.cutpoint.BinOption;
import io.cutpoint.BinOptions;
import io.cutpoint.Internals;
import io.cutpoint.Model;
import io.cutpoint.Validation;
import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Judges a model on other rows: Gini, KS, calibration and drift.",
      "Without a target it shows the drift alone."
    },
    customSynopsis = {
      "cutpoint validate MODEL FILE [OPTIONS]",
      "       cutpoint validate MODEL --url JDBC_URL --table NAME [OPTIONS]"
    },
    footer =
        "  cutpoint validate model.json examples/loans.csv --target defaulted --by issue_month")
final class ValidateCommand implements Callable<Integer> {

  private final Console console;

  @Parameters(index = "0", paramLabel = "MODEL", description = ModelFile.HELP)
  private Path modelFile = Path.of("");

  @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = ReadFlags.FILE_HELP)
  private @Nullable Path file;

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The outcome, if it is known yet.")
  private @Nullable String target;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Also judge each of its values apart.")
  private @Nullable String by;

  @Option(
      names = "--period",
      paramLabel = "PERIOD",
      description = "month, quarter or year: joins the dates of --by.")
  private @Nullable Period period;

  @Option(names = "--report", paramLabel = "FILE", description = "Save the report as HTML.")
  private @Nullable Path report;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), or csv for one row for each figure.")
  private Format format = Format.TABLE;

  @Option(
      names = "--fail-above-psi",
      paramLabel = "PSI",
      description =
          "Exit with 3 if the score or a variable drifts more, and beyond chance, in all rows or in a segment, or if that cannot be checked.")
  private @Nullable Double mostPsi;

  @Option(
      names = "--fail-below-gini",
      paramLabel = "GINI",
      description = "Exit with 3 if the scorecard's Gini is lower, likewise.")
  private @Nullable Double leastGini;

  @Mixin private RecountFlags counting = new RecountFlags();
  @Mixin private SourceFlags source = new SourceFlags();

  private enum Period {
    MONTH,
    QUARTER,
    YEAR
  }

  ValidateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    checkArguments();
    Model saved = ModelFile.read(modelFile, console);
    BinModel model = Internals.of(saved);
    model.refuseStalePoints();
    if (leastGini != null && model.scorecard() == null) {
      throw new Misuse("--fail-below-gini needs a scorecard; make one with build");
    }
    BinOptions options =
        by == null ? counting.options() : counting.options().with(BinOption.BY, by);
    options =
        period == null
            ? options
            : options.with(BinOption.PERIOD, period.name().toLowerCase(Locale.ROOT));
    try (OutputFile reportFile = OutputFile.open(report, console);
        SourceFlags opened = source) {
      Validation tested = opened.open(file, console).validate(saved, target, options);
      ValidationResult validation = Internals.of(tested);
      if (report != null) {
        tested.writeReport(
            modelFile.getFileName() + " on " + source.name(file), reportFile.writer());
        reportFile.commit();
      }
      if (!OutputFile.isStandardOutput(report)) {
        print(model, validation);
      }
      ModelNotes.ofUse(model, console);
      console.note(validation.findings());
      Thresholds limits = new Thresholds(validation, console);
      if (mostPsi != null) {
        limits.checkPsi(mostPsi, by);
      }
      if (leastGini != null) {
        limits.checkGini(leastGini);
      }
      limits.breaches().forEach(console::error);
      return limits.breaches().isEmpty() ? 0 : Main.THRESHOLD_BREACHED;
    }
  }

  private void checkArguments() throws IOException {
    source.check(file);
    if (period != null && by == null) {
      throw new Misuse("--period needs --by COLUMN");
    } else if (leastGini != null && (target == null || !(Math.abs(leastGini) <= 1))) {
      throw new Misuse(
          "--fail-below-gini needs --target COLUMN, and a Gini from -1 to 1 such as 0.4");
    } else if (mostPsi != null && !(mostPsi >= 0)) {
      throw new Misuse("--fail-above-psi needs a PSI of 0 or more, such as 0.25");
    }
    OutputFile.requireDifferent(report, file);
    OutputFile.requireDifferent(report, modelFile);
  }

  private void print(BinModel model, ValidationResult validation) throws IOException {
    if (format == Format.TABLE) {
      ValidationPrinter.print(model, validation, console.out());
    } else {
      ValidationPrinter.printLong(model, validation, format, console.out());
    }
    console.out().flush();
  }
}
