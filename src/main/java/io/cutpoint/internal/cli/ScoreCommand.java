package io.cutpoint.internal.cli;

import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.csv.CsvOutput;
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
    description = "Scores a file: its own columns, followed by the model's outputs, as CSV.",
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
    ViewOptions options = ViewOptions.parse(view.options(console));
    BinModel model = ModelFile.read(modelFile, console);
    try (OutputFile output = OutputFile.open(out, console);
        RowSource csv = reading.open(file, Reading.inputsOf(model, options.given()), console)) {
      reading.requireTypedColumns(List.of(csv));
      Schema survey =
          csv.survey((batch, soFar) -> console.progress("reading " + csv.name(), batch.progress()));
      FileScorer scorer = new FileScorer(model, options, csv, survey);
      console.clearProgress();
      CsvOutput writer = new CsvOutput(output.writer());
      boolean toFile = out != null && !OutputFile.isStandardOutput(out);
      writer.write(scorer.header());
      csv.read(
          batch -> {
            scorer.score(batch, writer::write);
            if (toFile) {
              console.progress("scoring " + csv.name(), batch.progress());
            }
          });
      writer.flush();
      output.commit();
      scorer.noteSurprises(console);
      ModelNotes.ofUse(model, console);
    }
    return 0;
  }
}
