package io.cutpoint.internal.cli;

import io.cutpoint.BinOptions;
import io.cutpoint.DataFile;
import io.cutpoint.Internals;
import io.cutpoint.Model;
import java.io.IOException;
import java.nio.file.Path;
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
  private @Nullable Format format;

  private enum Format {
    CSV,
    PARQUET
  }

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
            : format == Format.PARQUET;
    if (asParquet && !toFile) {
      throw new Misuse("Parquet is not written to standard output; give --out FILE");
    }
    BinOptions options = view.options(console);
    Model model = ModelFile.read(modelFile, console);
    try (OutputFile output = OutputFile.open(out, console);
        DataFile opened = reading.open(file, console)) {
      // Progress would run into the rows on a terminal.
      DataFile rows = toFile ? opened : opened.progress((step, share) -> {});
      if (asParquet) {
        rows.writeScoresAsParquet(model, options, output.bytes());
      } else {
        rows.writeScores(model, options, output.writer());
      }
      output.commit();
      ModelNotes.ofUse(Internals.of(model), console);
    }
    return 0;
  }
}
