package io.cutpoint.internal.function;

import io.cutpoint.Table;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.performance.Gains;
import io.cutpoint.internal.performance.Scores;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Drift;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table functions that judge a model on other rows. */
final class ValidationTables {
  record ShiftRow(Drift drift, Drift.Shift shift) {}

  record BandRow(int number, Gains.Row gains, Tally tally) {}

  static final TableColumns<ShiftRow> PSI =
      new TableColumns<ShiftRow>()
          .text("variable", row -> row.drift.expected().name())
          .add("bin", SqlType.INTEGER, row -> row.shift.bin().index())
          .text("kind", row -> row.shift.bin().kind().label())
          .text("label", row -> row.shift.bin().label())
          .number("expected_n", row -> row.shift.expectedRows())
          .number("actual_n", row -> row.shift.actualRows())
          .number("expected_share", row -> row.shift.expectedShare())
          .number("actual_share", row -> row.shift.actualShare())
          .number("psi", row -> row.drift.isDefined() ? row.shift.psi() : null);

  static final TableColumns<Map.Entry<Measure, Double>> PERFORMANCE =
      new TableColumns<Map.Entry<Measure, Double>>()
          .text("statistic", row -> row.getKey().label())
          .number("amount", row -> row.getValue().isNaN() ? null : row.getValue());

  static final TableColumns<BandRow> GAINS =
      new TableColumns<BandRow>()
          .add("band", SqlType.INTEGER, BandRow::number)
          .number("lower_bound", row -> row.gains.lower())
          .number("upper_bound", row -> row.gains.upper())
          .number("n", row -> row.tally.total())
          .number("events", row -> row.tally.events())
          .number("event_rate", row -> row.gains.eventRate())
          .number("mean_score", row -> row.gains.mean())
          .number("lift", row -> row.gains.lift())
          .number("cumulative_share", row -> row.gains.cumulativeShare())
          .number("cumulative_event_share", row -> row.gains.cumulativeEventShare())
          .number("cumulative_non_event_share", row -> row.gains.cumulativeNonEventShare())
          .number("approval_rate", row -> row.gains.approvalRate())
          .number("approved_event_rate", row -> row.gains.approvedEventRate());

  private ValidationTables() {}

  static Table performance(byte[] sketch, @Nullable String options) {
    return PERFORMANCE.of(measures(sketch, options).entrySet().stream());
  }

  static @Nullable Double gini(byte[] sketch, @Nullable String options) {
    Double gini = measures(sketch, options).getOrDefault(Measure.GINI, Double.NaN);
    return gini.isNaN() ? null : gini;
  }

  private static Map<Measure, Double> measures(byte[] sketch, @Nullable String options) {
    return Scores.withTarget(ColumnSketch.fromBytes(sketch))
        .measures(Options.parse(options, Stage.PERFORMANCE));
  }

  static Table gains(byte[] sketch, @Nullable String options) {
    List<Gains.Row> bands =
        Scores.withTarget(ColumnSketch.fromBytes(sketch))
            .gains(Options.parse(options, Stage.PERFORMANCE));
    return GAINS.of(
        IntStream.range(0, bands.size())
            .mapToObj(i -> new BandRow(i + 1, bands.get(i), bands.get(i).band().tally())));
  }

  static Table psi(BinModel expected, BinModel actual) {
    return PSI.of(
        Drift.between(expected, actual).stream()
            .flatMap(drift -> drift.shifts().stream().map(shift -> new ShiftRow(drift, shift))));
  }
}
