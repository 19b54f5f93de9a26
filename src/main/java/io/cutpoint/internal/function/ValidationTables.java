package io.cutpoint.internal.function;

import static io.cutpoint.internal.function.Parameter.integer;
import static io.cutpoint.internal.function.Parameter.number;
import static io.cutpoint.internal.function.Parameter.text;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.performance.Gains;
import io.cutpoint.internal.performance.Scores;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Drift;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table functions that judge a model on other rows. */
public final class ValidationTables {
  static final List<Parameter> PSI =
      List.of(
          text("variable"),
          integer("bin"),
          text("kind"),
          text("label"),
          number("expected_n"),
          number("actual_n"),
          number("expected_share"),
          number("actual_share"),
          number("psi"));

  static final List<Parameter> PERFORMANCE = List.of(text("statistic"), number("amount"));
  static final List<Parameter> GAINS =
      List.of(
          integer("band"),
          number("lower_bound"),
          number("upper_bound"),
          number("n"),
          number("events"),
          number("event_rate"),
          number("mean_score"),
          number("lift"),
          number("cumulative_share"),
          number("cumulative_event_share"),
          number("cumulative_non_event_share"),
          number("approval_rate"),
          number("approved_event_rate"));

  private ValidationTables() {}

  static SqlTable performance(byte[] sketch, @Nullable String options) {
    SqlTable table = new SqlTable(PERFORMANCE);
    measures(sketch, options)
        .forEach((measure, amount) -> table.add(measure.label(), amount.isNaN() ? null : amount));
    return table;
  }

  static @Nullable Double gini(byte[] sketch, @Nullable String options) {
    Double gini = measures(sketch, options).getOrDefault(Measure.GINI, Double.NaN);
    return gini.isNaN() ? null : gini;
  }

  private static Map<Measure, Double> measures(byte[] sketch, @Nullable String options) {
    return Scores.withTarget(ColumnSketch.fromBytes(sketch))
        .measures(Options.parse(options, Stage.PERFORMANCE));
  }

  static SqlTable gains(byte[] sketch, @Nullable String options) {
    SqlTable table = new SqlTable(GAINS);
    for (Gains.Row row :
        Scores.withTarget(ColumnSketch.fromBytes(sketch))
            .gains(Options.parse(options, Stage.PERFORMANCE))) {
      Tally tally = row.band().tally();
      table.add(
          table.rows().size() + 1,
          row.lower(),
          row.upper(),
          tally.total(),
          tally.events(),
          tally.eventRate(),
          row.band().mean(),
          row.lift(),
          row.cumulativeShare(),
          row.cumulativeEventShare(),
          row.cumulativeNonEventShare(),
          row.approvalRate(),
          row.approvedEventRate());
    }
    return table;
  }

  static SqlTable psi(BinModel expected, BinModel actual) {
    SqlTable table = new SqlTable(PSI);
    for (Drift drift : Drift.between(expected, actual)) {
      boolean defined = drift.isDefined();
      for (Drift.Shift shift : drift.shifts()) {
        ModelBin bin = shift.bin();
        table.add(
            drift.expected().name(),
            bin.index(),
            bin.kind().label(),
            bin.label(),
            shift.expectedRows(),
            shift.actualRows(),
            shift.expectedShare(),
            shift.actualShare(),
            defined ? shift.psi() : null);
      }
    }
    return table;
  }
}
