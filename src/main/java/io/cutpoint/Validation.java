package io.cutpoint;

import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.report.Report;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How a model does on other rows: all that {@code cutpoint validate} shows. Immutable. */
public final class Validation {
  private final BinModel model;
  final ValidationResult result;

  Validation(BinModel model, ValidationResult result) {
    this.model = model;
    this.result = result;
  }

  /**
   * One row for each figure that is defined: {@code segment, variable, statistic, amount}. The
   * segment is null for all rows, and the variable for the whole scorecard.
   */
  public Table table() {
    return result.table();
  }

  /** A figure of the whole scorecard on all rows, such as {@code gini} or {@code score_psi}. */
  public OptionalDouble statistic(String name) {
    return statistic(name, null, null);
  }

  /** The amount in one row of the {@link #table}; empty if there is no such row. */
  public OptionalDouble statistic(
      String name, @Nullable String variable, @Nullable String segment) {
    return table().rows().stream()
        .filter(row -> row.subList(0, 3).equals(Arrays.asList(segment, variable, name)))
        .mapToDouble(row -> (Double) Objects.requireNonNull(row.get(3)))
        .findFirst();
  }

  /** What keeps these figures from meaning what they seem to. */
  public List<Finding> findings() {
    return List.copyOf(result.findings());
  }

  /** The model's report with these results, as one HTML page. */
  public void writeReport(String title, Writer out) {
    Calls.run(() -> Report.write(model, result, title, Dialects.POSTGRES, out));
  }
}
