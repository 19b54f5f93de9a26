package io.cutpoint.internal.cli;

import com.google.gson.JsonObject;
import io.cutpoint.Dataset;
import io.cutpoint.Internals;
import io.cutpoint.Model;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
    description = "Bins every column of a file or a table, and ranks them by information value.",
    customSynopsis = {
      "cutpoint fit FILE --target COLUMN [OPTIONS]",
      "       cutpoint fit --url JDBC_URL --table NAME --target COLUMN [OPTIONS]"
    },
    footer = {
      "  cutpoint fit examples/loans.csv --target defaulted --special-codes=-1 \\",
      "    --out model.json --report report.html"
    })
final class FitCommand extends ModellingCommand {
  @picocli.CommandLine.Option(
      names = "--scorecard",
      description = "Also fit a scorecard, which gives the bins points.")
  private boolean scorecard;

  /** Null without a scorecard. */
  private @Nullable Options points;

  FitCommand(Console console) {
    super(console);
  }

  @Override
  Options prepare() throws IOException {
    Options options = binning.options(console, Stage.ofTableFit());
    if (target == null
        && options.withDefault(Option.METHOD, "optimal").is(Option.METHOD, "optimal")) {
      throw new Misuse("give --target COLUMN, or a --method that needs none, such as quantile");
    }
    if (scorecard || scorecardJson != null) {
      if (target == null) {
        throw new Misuse("a scorecard needs --target COLUMN");
      }
      // It weighs the rows as the bins did.
      JsonObject given = console.json(Objects.toString(scorecardJson, ""));
      Options chosen = Options.of(given, Stage.ofScorecard());
      points =
          options.has(Option.WEIGHT) && !given.has(Option.WEIGHT.key())
              ? chosen.with(Option.WEIGHT, options.text(Option.WEIGHT))
              : chosen;
    }
    return options;
  }

  @Override
  Model fit(Dataset rows, Options options) {
    Model bins = rows.fit(target, given(options, Stage.ofTableFit()));
    var unused = Internals.of(bins).withSomeBins();
    return points == null
        ? bins
        : rows.scorecard(bins, Objects.requireNonNull(target), given(points, Stage.ofScorecard()));
  }

  @Override
  void print(BinModel model, @Nullable ValidationResult tested) throws IOException {
    RankingPrinter.print(model, format, console);
    if (tested != null && format == RowPrinter.Format.TABLE) {
      console.out().write('\n');
      ValidationPrinter.print(model, tested, console.out());
    } else {
      ModelNotes.ofPerformance(model, tested, console);
    }
    ModelNotes.ofLeftOut(model, console);
  }
}
