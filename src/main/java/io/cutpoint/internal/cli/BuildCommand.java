package io.cutpoint.internal.cli;

import io.cutpoint.Dataset;
import io.cutpoint.Model;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Builds a scorecard that holds on unseen rows, from a file or a table.",
      "It leaves out noise, leaks, identifiers and redundant columns, and says why."
    },
    customSynopsis = {
      "cutpoint build FILE --target COLUMN [OPTIONS]",
      "       cutpoint build --url JDBC_URL --table NAME --target COLUMN [OPTIONS]"
    },
    footer = {
      "  cutpoint build examples/loans.csv --target defaulted --holdout 0.3 \\",
      "    --out model.json --report report.html"
    })
final class BuildCommand extends ModellingCommand {
  @picocli.CommandLine.Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Make the scorecard from these saved bins, without refitting them.")
  private @Nullable Path saved;

  @picocli.CommandLine.Option(
      names = "--keep",
      split = ",",
      paramLabel = "COLUMN",
      description = "These must stay in the scorecard.")
  private List<String> keep = new ArrayList<>();

  /** Taken so that a call of {@code fit} also works here. */
  @picocli.CommandLine.Option(names = "--scorecard", hidden = true)
  @SuppressWarnings("unused")
  private boolean scorecard;

  private @Nullable Model bins;

  BuildCommand(Console console) {
    super(console);
  }

  @Override
  Options prepare() throws IOException {
    Options options =
        binning
            .options(console, Stage.ofBuild())
            .overriddenBy(console.json(Objects.toString(scorecardJson, "")), Stage.ofScorecard());
    options = keep.isEmpty() ? options : options.with(Option.KEEP, Json.texts(keep));
    if (target == null) {
      throw new Misuse("a scorecard needs --target COLUMN");
    } else if (saved == null) {
      return options;
    }
    Set<String> ofBins = new TreeSet<>(options.toJson(Stage.ofBuild()).keySet());
    ofBins.removeAll(options.toJson(Stage.ofScorecard()).keySet());
    if (!ofBins.isEmpty()) {
      throw new Misuse(
          "--model keeps its bins, so " + String.join(", ", ofBins) + " would have no effect");
    }
    bins = ModelFile.read(saved, console);
    if (testing.holdsOut()) {
      console.note(
          "if the saved bins were fitted on the rows that are now held out, the test figures flatter them");
    }
    return options;
  }

  @Override
  List<Path> inputs() {
    return saved == null ? List.of() : List.of(saved);
  }

  @Override
  Model fit(Dataset rows, Options options) {
    String outcome = Objects.requireNonNull(target);
    return bins == null
        ? rows.build(outcome, given(options, Stage.ofBuild()))
        : rows.scorecard(
            bins, outcome, given(options.withDefault(Option.ROBUST, true), Stage.ofScorecard()));
  }

  @Override
  void print(BinModel model, @Nullable ValidationResult tested) throws IOException {
    RankingPrinter.printDiagnostics(model, format, console.out());
    if (format != RowPrinter.Format.TABLE) {
      ModelNotes.ofPerformance(model, tested, console);
    } else if (!model.variables().isEmpty()) {
      console.out().write('\n');
      ValidationPrinter.print(model, tested, console.out());
    }
    ModelNotes.ofBins(model, console);
  }
}
