package io.cutpoint.internal.function;

import static io.cutpoint.internal.function.Parameter.integer;
import static io.cutpoint.internal.function.Parameter.number;
import static io.cutpoint.internal.function.Parameter.text;

import io.cutpoint.Finding;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scorecard.ColumnVerdict;
import io.cutpoint.internal.scorecard.ModelFindings;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table functions that show one model. */
public final class ModelTables {
  static final List<Parameter> BINS =
      List.of(
          text("variable"),
          integer("bin"),
          text("kind"),
          text("label"),
          number("lower_bound"),
          number("upper_bound"),
          number("n"),
          number("share"),
          number("non_events"),
          number("events"),
          number("event_rate"),
          number("woe"),
          number("iv"),
          number("js"),
          number("points"));
  static final List<Parameter> SUMMARY =
      List.of(
          text("variable"),
          text("method"),
          text("status"),
          text("trend"),
          integer("bins"),
          number("iv"),
          number("js"),
          number("gini"),
          number("ks"),
          number("hhi"),
          number("quality"),
          Parameter.of("exact_counts", SqlType.BOOLEAN),
          text("message"));
  static final List<Parameter> STATISTICS =
      List.of(text("variable"), text("statistic"), number("amount"));
  static final List<Parameter> COEFFICIENTS =
      List.of(
          text("variable"),
          number("coefficient"),
          number("std_error"),
          number("z"),
          number("p_value"),
          number("vif"),
          number("base_points"),
          text("message"));

  static final List<Parameter> DIAGNOSTICS =
      List.of(
          text("variable"),
          number("iv"),
          number("cv_iv"),
          text("verdict"),
          Parameter.of("in_scorecard", SqlType.BOOLEAN),
          text("reason"));

  static final List<Parameter> FINDINGS =
      List.of(text("code"), text("severity"), text("variable"), text("segment"), text("message"));

  private ModelTables() {}

  static SqlTable findings(BinModel model) {
    SqlTable table = new SqlTable(FINDINGS);
    for (Finding each : ModelFindings.of(model)) {
      table.add(
          each.code(),
          each.severity().name().toLowerCase(Locale.ROOT),
          each.variable(),
          each.segment(),
          each.message());
    }
    return table;
  }

  public static SqlTable diagnostics(BinModel model) {
    SqlTable table = new SqlTable(DIAGNOSTICS);
    for (ColumnVerdict column : ColumnVerdict.of(model)) {
      table.add(
          column.variable().name(),
          column.iv(),
          column.variable().fit().cvIv(),
          column.verdict().label(),
          column.inScorecard(),
          column.reason());
    }
    return table;
  }

  public static SqlTable bins(BinModel model) {
    SqlTable table = new SqlTable(BINS);
    for (Variable variable : model.variables()) {
      Tally total = variable.total();
      for (ModelBin bin : variable.shownBins()) {
        Map<BinFigure, Double> figures = variable.figures(bin, total);
        table.add(
            variable.name(),
            bin.index(),
            bin.kind().label(),
            bin.label(),
            bin.lower(),
            bin.upper(),
            variable.isCounted() ? (Double) bin.count() : null,
            variable.isCounted() ? (Double) bin.share(total) : null,
            figures.get(BinFigure.NON_EVENTS),
            figures.get(BinFigure.EVENTS),
            figures.get(BinFigure.EVENT_RATE),
            figures.get(BinFigure.WOE),
            figures.get(BinFigure.IV),
            figures.get(BinFigure.JS),
            bin.points());
      }
    }
    return table;
  }

  public static SqlTable summary(BinModel model) {
    SqlTable table = new SqlTable(SUMMARY);
    for (Variable variable : model.variables()) {
      Metrics metrics = Metrics.of(variable);
      FitRecord fit =
          variable
              .fit()
              .plus(
                  model.hasStalePoints()
                      ? List.of(FindingCode.STALE_POINTS.warning(BinModel.STALE))
                      : List.of());
      table.add(
          variable.name(),
          fit.method().label(),
          fit.status().label(),
          fit.trend(),
          variable.fittedBins().size(),
          metrics.iv(),
          metrics.js(),
          metrics.gini(),
          metrics.ks(),
          metrics.hhi(),
          metrics.quality(),
          variable.isFailed() ? null : variable.hasExactCounts(),
          fit.message());
    }
    return table;
  }

  public static SqlTable statistics(BinModel model) {
    SqlTable table = new SqlTable(STATISTICS);
    for (Variable variable : model.variables()) {
      variable
          .statistics()
          .forEach(
              (statistic, amount) ->
                  table.add(
                      variable.name(), statistic.label(), Double.isFinite(amount) ? amount : null));
      if (variable.domain().has(TargetType.CONTINUOUS)) {
        table.add(variable.name(), "r2", Metrics.of(variable).r2());
      }
    }
    return table;
  }

  static SqlTable coefficients(BinModel model) {
    SqlTable table = new SqlTable(COEFFICIENTS);
    Scorecard card = model.card();
    addTerm(table, card.intercept(), card.basePoints());
    card.coefficients().forEach(term -> addTerm(table, term, null));
    return table;
  }

  private static void addTerm(SqlTable table, Coefficient term, @Nullable Double basePoints) {
    table.add(
        term.name(),
        term.value(),
        term.stdError(),
        term.z(),
        term.pValue(),
        term.vif(),
        basePoints,
        term.message());
  }
}
