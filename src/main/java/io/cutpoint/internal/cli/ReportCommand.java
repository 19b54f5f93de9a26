package io.cutpoint.internal.cli;

import io.cutpoint.BinOption;
import io.cutpoint.BinOptions;
import io.cutpoint.Model;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Writes a model's report, as one HTML file that needs no network.",
    customSynopsis = "cutpoint report MODEL [OPTIONS]",
    footer = "  cutpoint report model.json --out report.html")
final class ReportCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "MODEL", description = ModelFile.HELP)
  private Path modelFile = Path.of("");

  @Option(names = "--out", paramLabel = "FILE", description = OutputFile.HELP)
  private @Nullable Path out;

  @Option(names = "--title", paramLabel = "TEXT", description = "By default the model file's name.")
  private @Nullable String title;

  @Option(
      names = "--dialect",
      paramLabel = "DIALECT",
      converter = ExportCommand.DialectNames.class,
      description = "Of the SQL shown: " + ExportCommand.DIALECTS + ". By default postgres.")
  private Dialect dialect = Dialects.POSTGRES;

  ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    OutputFile.requireDifferent(out, modelFile);
    Model model = ModelFile.read(modelFile, console);
    try (OutputFile output = OutputFile.open(out, console)) {
      String shown = title != null ? title : String.valueOf(modelFile.getFileName());
      model.writeReport(
          shown, BinOptions.NONE.with(BinOption.DIALECT, dialect.label()), output.writer());
      output.commit();
    }
    return 0;
  }
}
