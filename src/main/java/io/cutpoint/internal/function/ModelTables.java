package io.cutpoint.internal.function;

import io.cutpoint.Finding;
import io.cutpoint.Table;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scorecard.CardChecks;
import io.cutpoint.internal.scorecard.ColumnVerdict;
import io.cutpoint.internal.scorecard.ModelFindings;
import io.cutpoint.internal.targets.TargetType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table functions with rows for a model's variables and terms. */
public final class ModelTables {
  record Summary(Variable variable, FitRecord fit, Metrics metrics) {}

  record Figure(String variable, String statistic, @Nullable Double amount) {}

  record TermRow(Coefficient term, @Nullable Double basePoints) {}

  static final TableColumns<Summary> SUMMARY =
      new TableColumns<Summary>()
          .text("variable", row -> row.variable.name())
          .text("method", row -> row.fit.method().label())
          .text("status", row -> row.fit.status().label())
          .text("trend", row -> row.fit.trend())
          .add("bins", SqlType.INTEGER, row -> row.variable.fittedBins().size())
          .number("iv", row -> row.metrics.iv())
          .number("js", row -> row.metrics.js())
          .number("gini", row -> row.metrics.gini())
          .number("ks", row -> row.metrics.ks())
          .number("hhi", row -> row.metrics.hhi())
          .number("quality", row -> row.metrics.quality())
          .add(
              "exact_counts",
              SqlType.BOOLEAN,
              row -> row.variable.isFailed() ? null : row.variable.hasExactCounts())
          .text("message", row -> row.fit.message());

  static final TableColumns<Figure> STATISTICS =
      new TableColumns<Figure>()
          .text("variable", Figure::variable)
          .text("statistic", Figure::statistic)
          .number("amount", Figure::amount);

  static final TableColumns<TermRow> COEFFICIENTS =
      new TableColumns<TermRow>()
          .text("variable", row -> row.term.name())
          .number("coefficient", row -> row.term.value())
          .number("std_error", row -> row.term.stdError())
          .number("z", row -> row.term.z())
          .number("p_value", row -> row.term.pValue())
          .number("vif", row -> row.term.vif())
          .number("base_points", TermRow::basePoints)
          .text("message", row -> row.term.message());

  static final TableColumns<ColumnVerdict> DIAGNOSTICS =
      new TableColumns<ColumnVerdict>()
          .text("variable", row -> row.variable().name())
          .number("iv", ColumnVerdict::iv)
          .number("cv_iv", row -> row.variable().fit().cvIv())
          .text("verdict", row -> row.verdict().label())
          .add("in_scorecard", SqlType.BOOLEAN, ColumnVerdict::inScorecard)
          .text("reason", ColumnVerdict::reason);

  static final TableColumns<Finding> FINDINGS =
      new TableColumns<Finding>()
          .text("code", Finding::code)
          .text("severity", row -> row.severity().name().toLowerCase(Locale.ROOT))
          .text("variable", Finding::variable)
          .text("segment", Finding::segment)
          .text("message", Finding::message);

  private ModelTables() {}

  static Table findings(BinModel model) {
    return FINDINGS.of(ModelFindings.of(model).stream());
  }

  public static Table diagnostics(BinModel model) {
    return DIAGNOSTICS.of(ColumnVerdict.of(model).stream());
  }

  public static Table summary(BinModel model) {
    List<Warning> stale =
        model.hasStalePoints()
            ? List.of(FindingCode.STALE_POINTS.warning(BinModel.STALE))
            : List.of();
    return SUMMARY.of(
        model.variables().stream()
            .map(each -> new Summary(each, each.fit().plus(stale), Metrics.of(each))));
  }

  public static Table statistics(BinModel model) {
    List<Figure> figures = new ArrayList<>();
    for (Variable variable : model.variables()) {
      variable
          .statistics()
          .forEach(
              (statistic, amount) ->
                  figures.add(
                      new Figure(
                          variable.name(),
                          statistic.label(),
                          Double.isFinite(amount) ? amount : null)));
      if (variable.domain().has(TargetType.CONTINUOUS)) {
        figures.add(new Figure(variable.name(), "r2", Metrics.of(variable).r2()));
      }
    }
    return STATISTICS.of(figures.stream());
  }

  static Table coefficients(BinModel model) {
    Scorecard card = model.card();
    return COEFFICIENTS.of(
        Stream.concat(
            Stream.of(
                new TermRow(
                    card.intercept().plus(CardChecks.ofStandardErrors(card)), card.basePoints())),
            card.coefficients().stream().map(term -> new TermRow(term, null))));
  }
}
