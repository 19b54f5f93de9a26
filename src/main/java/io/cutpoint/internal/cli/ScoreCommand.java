package io.cutpoint.internal.cli;

import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.BinModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Scores a file: its own columns, followed by the model's outputs, as CSV or Parquet.",
    customSynopsis = "cutpoint score MODEL FILE [OPTIONS]",
    footer = "  cutpoint score model.json applications.csv --outputs label,woe --out scored.csv")
final class ScoreCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "MODEL", description = ModelFile.HELP)
  private Path modelFile = Path.of("");

  @Parameters(index = "1", paramLabel = "FILE", description = ReadFlags.FILE_HELP)
  private Path file = Path.of("");

  @Option(names = "--out", paramLabel = "FILE", description = OutputFile.HELP)
  private @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv, or parquet, which is the default if --out ends in .parquet.")
  private ScoredFile.@Nullable Format format;

  @ArgGroup(validate = false, heading = ViewFlags.HEADING, order = 1)
  private ViewFlags view = new ViewFlags();

  @ArgGroup(validate = false, heading = ReadFlags.HEADING, order = 2)
  private ReadFlags reading = new ReadFlags();

  ScoreCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    OutputFile.requireDifferent(out, modelFile);
    OutputFile.requireDifferent(out, file);
    boolean toFile = out != null && !OutputFile.isStandardOutput(out);
    boolean asParquet =
        format == null
            ? String.valueOf(out).matches("(?is).*\\.(parquet|parq|pq)")
            : format == ScoredFile.Format.PARQUET;
    if (asParquet && !toFile) {
      throw new Misuse("Parquet is not written to standard output; give --out FILE");
    }
    ViewOptions options = ViewOptions.parse(view.options(console));
    BinModel model = ModelFile.read(modelFile, console);
    try (OutputFile output = OutputFile.open(out, console);
        RowSource rows = reading.open(file, Reading.inputsOf(model, options.given()), console)) {
      reading.requireTypedColumns(List.of(rows));
      Schema survey =
          rows.survey(
              (batch, soFar) -> console.progress("reading " + rows.name(), batch.progress()));
      FileScorer scorer = new FileScorer(model, options, rows, survey);
      console.clearProgress();
      ScoredFile scored =
          new ScoredFile(
              rows,
              survey,
              scorer,
              toFile ? share -> console.progress("scoring " + rows.name(), share) : share -> {});
      if (asParquet) {
        scored.writeParquet(output);
      } else {
        scored.writeCsv(output.writer());
      }
      output.commit();
      scorer.noteSurprises(console);
      ModelNotes.ofUse(model, console);
    }
    return 0;
  }
}
