package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.ValidationPrinter.rounded;

import io.cutpoint.Table;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.function.ModelTables;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.report.Ranked;
import io.cutpoint.internal.targets.TargetType;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Prints a model's variables, strongest first. */
final class RankingPrinter {
  private static final List<String> HEADER =
      List.of("variable", "iv", "gini", "ks", "bins", "trend", "status", "message");

  private RankingPrinter() {}

  /** In a table, a message that all variables share is a note instead. */
  static void print(BinModel model, Format format, Console console) throws IOException {
    List<Variable> binned =
        model.variables().stream().filter(variable -> !variable.isFailed()).toList();
    Predicate<Warning> isShared =
        warning ->
            format == Format.TABLE
                && binned.size() > 1
                && !Judgement.isVerdict(warning)
                && binned.stream()
                    .allMatch(variable -> variable.fit().warnings().contains(warning));
    print(
        Ranked.of(model).stream()
            .map(Ranked::variable)
            .map(variable -> variable.withFit(variable.fit().without(isShared)))
            .toList(),
        format,
        console.out());
    console.out().flush();
    ModelNotes.ofVariables(binned, isShared, console);
  }

  private static void print(List<Variable> variables, Format format, Writer out)
      throws IOException {
    TargetType type = variables.get(0).domain().target().type();
    if (type != TargetType.BINARY) {
      List<String> header = new ArrayList<>(HEADER.subList(3, HEADER.size()));
      header.set(0, type == TargetType.CONTINUOUS ? "r2" : "js");
      header.add(0, "variable");
      format.print(
          header, variables.stream().map(variable -> byStrength(variable, format)).toList(), out);
    } else if (format == Format.TABLE) {
      format.print(HEADER, variables.stream().map(RankingPrinter::brief).toList(), out);
    } else {
      Table summary = ModelTables.summary(new BinModel(variables, null));
      format.print(summary.columns(), summary.rows(), out);
    }
  }

  /** The rows of {@code bin_diagnostics}: the scorecard's variables, then the rest, each by IV. */
  static void printDiagnostics(BinModel model, Format format, Writer out) throws IOException {
    Table table = ModelTables.diagnostics(model);
    Function<@Nullable Object, @Nullable Object> shown =
        cell -> format == Format.TABLE && cell instanceof Double figure ? rounded(figure) : cell;
    format.print(
        table.columns(),
        table.rows().stream()
            .sorted(
                Comparator.comparing(
                        (List<@Nullable Object> row) -> !Boolean.TRUE.equals(row.get(4)))
                    .thenComparingDouble(row -> row.get(1) instanceof Double iv ? -iv : 1))
            .map(row -> row.stream().<@Nullable Object>map(shown).toList())
            .toList(),
        out);
  }

  private static List<@Nullable Object> byStrength(Variable variable, Format format) {
    List<@Nullable Object> row = new ArrayList<>(brief(variable));
    Double strength = Metrics.of(variable).strength();
    row.subList(1, 4).clear();
    row.add(1, format == Format.TABLE ? rounded(strength) : strength);
    return row;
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
