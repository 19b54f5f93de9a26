package io.cutpoint.internal.cli;

import io.cutpoint.internal.cli.RowPrinter.Format;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Comparison;
import io.cutpoint.internal.validation.Sample;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints a model's figures in development and on other rows, side by side. */
final class ValidationPrinter {
  private static final String DEVELOPMENT = "development";
  private static final List<Measure> SHOWN =
      List.of(Measure.EVENT_RATE, Measure.MEAN_PREDICTED, Measure.GINI, Measure.KS, Measure.BRIER);

  private ValidationPrinter() {}

  /** For people: the scorecard by sample, then the variables. */
  static void print(BinModel model, @Nullable ValidationResult tested, Writer out)
      throws IOException {
    if (model.scorecard() != null) {
      printScorecard(model.scorecard().fit().development(), tested, out);
      out.write(tested == null ? "" : "\n");
    }
    if (tested == null) {
      return;
    }
    Sample all = tested.all();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int i = 0; i < all.variables().size(); i++) {
      Comparison variable = all.variables().get(i);
      Comparison own = Comparison.ofOwnRows(variable.fitted());
      rows.add(
          row(
              variable.fitted().name(),
              own.iv(),
              variable.iv(),
              own.gini(),
              variable.gini(),
              own.r2(),
              variable.r2(),
              variable.psi()));
    }
    printFilled(
        List.of(
            "variable",
            "iv_development",
            "iv_test",
            "gini_development",
            "gini_test",
            "r2_development",
            "r2_test",
            "psi"),
        rows,
        out);
    if (!tested.segments().isEmpty()) {
      out.write("\nPSI of each variable:\n");
      printSegments(tested, out);
    }
  }

  private static void printScorecard(
      @Nullable ScoreSummary development, @Nullable ValidationResult tested, Writer out)
      throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    if (development != null) {
      rows.add(scorecardRow(DEVELOPMENT, development, null));
    }
    for (Sample sample : tested == null ? List.<Sample>of() : tested.samples()) {
      rows.add(
          scorecardRow(sample.name(), Objects.requireNonNull(sample.summary()), sample.scorePsi()));
    }
    List<String> header = new ArrayList<>(List.of("sample", "n", "events"));
    SHOWN.forEach(measure -> header.add(measure.label()));
    header.addAll(List.of("gini_std_error", "score_psi"));
    printFilled(header, rows, out);
  }

  private static List<@Nullable Object> scorecardRow(
      String name, ScoreSummary summary, @Nullable Double psi) {
    Tally total = summary.total();
    List<@Nullable Object> row =
        new ArrayList<>(
            Arrays.asList(name, total.total(), total.labelled() > 0 ? total.events() : null));
    SHOWN.forEach(measure -> row.add(rounded(summary.measures().get(measure))));
    Double error = summary.measures().get(Measure.AUC_STD_ERROR);
    row.add(error == null ? null : rounded(2 * error));
    row.add(rounded(psi));
    return row;
  }

  private static void printSegments(ValidationResult tested, Writer out) throws IOException {
    List<String> header = new ArrayList<>(List.of("variable"));
    tested.segments().forEach(segment -> header.add(segment.name()));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int i = 0; i < tested.all().variables().size(); i++) {
      int position = i;
      rows.add(
          row(
              tested.all().variables().get(i).fitted().name(),
              tested.segments().stream()
                  .<@Nullable Double>map(segment -> segment.variables().get(position).psi())
                  .toArray(Double[]::new)));
    }
    Format.TABLE.print(header, rows, out);
  }

  /** For programs: one row for each figure. The scorecard's own have no variable. */
  static void printLong(BinModel model, ValidationResult tested, Format format, Writer out)
      throws IOException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    ScoreSummary development =
        model.scorecard() == null ? null : model.scorecard().fit().development();
    if (development != null) {
      development
          .measures()
          .forEach(
              (measure, amount) ->
                  rows.add(Arrays.asList(DEVELOPMENT, null, null, measure.label(), amount)));
    }
    for (List<@Nullable Object> row : tested.table().rows()) {
      rows.add(
          Arrays.asList(
              "test",
              row.get(0),
              row.get(1),
              "score_psi".equals(row.get(2)) ? "psi" : row.get(2),
              row.get(3)));
    }
    format.print(List.of("sample", "segment", "variable", "statistic", "amount"), rows, out);
  }

  /** Leaves out the columns that are empty in every row, as they are without a target. */
  private static void printFilled(
      List<String> header, List<List<@Nullable Object>> rows, Writer out) throws IOException {
    int[] filled =
        IntStream.range(0, header.size())
            .filter(i -> rows.stream().anyMatch(row -> row.get(i) != null))
            .toArray();
    Format.TABLE.print(
        Arrays.stream(filled).mapToObj(header::get).toList(),
        rows.stream()
            .map(row -> Arrays.stream(filled).<@Nullable Object>mapToObj(row::get).toList())
            .toList(),
        out);
  }

  private static List<@Nullable Object> row(String name, @Nullable Double... figures) {
    List<@Nullable Object> row = new ArrayList<>(List.of(name));
    Arrays.stream(figures).forEach(figure -> row.add(rounded(figure)));
    return row;
  }

  static @Nullable BigDecimal rounded(@Nullable Double value) {
    return value == null ? null : BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_UP);
  }
}
