package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.ValidationPrinter.rounded;

import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.function.ModelTables;
import io.cutpoint.internal.function.Table;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.report.Ranked;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a model's variables, strongest first. */
final class RankingPrinter {
  private static final List<String> HEADER =
      List.of("variable", "iv", "gini", "ks", "bins", "trend", "status", "message");

  private RankingPrinter() {}

  static void print(BinModel model, Format format, Writer out) throws IOException {
    List<Variable> variables = Ranked.of(model).stream().map(Ranked::variable).toList();
    if (format == Format.TABLE) {
      format.print(HEADER, variables.stream().map(RankingPrinter::brief).toList(), out);
    } else {
      print(ModelTables.summary(new BinModel(variables, null)), format, out);
    }
  }

  /** The rows of {@code bin_diagnostics}: the scorecard's variables, then the rest, each by IV. */
  static void printDiagnostics(BinModel model, Format format, Writer out) throws IOException {
    Table table = ModelTables.diagnostics(model);
    table
        .rows()
        .sort(
            Comparator.comparing((List<@Nullable Object> row) -> !Boolean.TRUE.equals(row.get(4)))
                .thenComparingDouble(row -> row.get(1) instanceof Double iv ? -iv : 1));
    if (format == Format.TABLE) {
      table
          .rows()
          .forEach(
              row ->
                  row.replaceAll(cell -> cell instanceof Double figure ? rounded(figure) : cell));
    }
    print(table, format, out);
  }

  private static void print(Table table, Format format, Writer out) throws IOException {
    format.print(table.header(), table.rows(), out);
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
}
