package io.cutpoint.internal.cli;

import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.function.ModelTables;
import io.cutpoint.internal.function.Table;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.report.Ranked;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a model's variables, strongest first. */
final class RankingPrinter {
  private static final List<String> HEADER =
      List.of("variable", "iv", "gini", "ks", "bins", "trend", "status", "message");

  private RankingPrinter() {}

  static void print(BinModel model, Format format, Writer out) throws IOException {
    List<Variable> variables = Ranked.of(model).stream().map(Ranked::variable).toList();
    RowPrinter printer;
    if (format == Format.TABLE) {
      printer = format.start(HEADER, out);
      for (Variable variable : variables) {
        printer.print(brief(variable));
      }
    } else {
      Table summary = ModelTables.summary(new BinModel(variables, null));
      printer = format.start(summary.header(), out);
      for (List<@Nullable Object> row : summary.rows()) {
        printer.print(row);
      }
    }
    printer.finish();
  }

  private static List<@Nullable Object> brief(Variable variable) {
    Metrics metrics = Metrics.of(variable);
    return Arrays.asList(
        variable.name(),
        rounded(metrics.iv()),
        rounded(metrics.gini()),
        rounded(metrics.ks()),
        variable.isFailed() ? null : variable.fittedBins().size(),
        variable.fit().trend(),
        variable.fit().status().label(),
        variable.fit().message());
  }

  private static @Nullable BigDecimal rounded(@Nullable Double value) {
    return value == null ? null : BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_UP);
  }
}
