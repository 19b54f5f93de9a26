package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.RowEvidence;
import io.cutpoint.internal.validation.Sample;
import io.cutpoint.internal.validation.Stability;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One sample's figures, with how sure they are.
 *
 * @param style its class in {@code report.css}
 * @param scores null unless a scorecard scored it
 * @param rowWeight the weight of one independent row
 */
record SampleFigures(
    String name,
    String style,
    Tally total,
    @Nullable ScoreSummary scores,
    Stability stability,
    double rowWeight) {
  static SampleFigures of(String name, Sample sample) {
    return new SampleFigures(
        name,
        "test",
        sample.total(),
        sample.summary(),
        sample.stability(),
        RowEvidence.rowWeight(sample.variables().get(0).counted()));
  }

  /** Null unless the model is a scorecard that has stored its development scores. */
  static @Nullable SampleFigures ofDevelopment(@Nullable Scorecard card) {
    ScoreSummary scores = card == null ? null : card.fit().development();
    if (card == null || scores == null || card.variables().isEmpty()) {
      return null;
    }
    double rowWeight = RowEvidence.rowWeight(card.variables().get(0));
    return new SampleFigures(
        "Development", "development", scores.total(), scores, Stability.UNKNOWN, rowWeight);
  }

  /** The scores, which there must be. */
  ScoreSummary summary() {
    return Objects.requireNonNull(scores);
  }

  @Nullable Double measure(Measure measure) {
    return scores == null ? null : scores.measures().get(measure);
  }

  Tally asRows(Tally weights) {
    return weights.map(weight -> weight / rowWeight);
  }

  /** With a handful of events a Gini can be anything, and its standard error 0. */
  boolean isEnough() {
    return RowEvidence.isEnough(asRows(total));
  }

  boolean hasGini() {
    return isEnough() && measure(Measure.GINI) != null;
  }

  /** 0 where there is none, as is its error. */
  double gini() {
    return Objects.requireNonNullElse(measure(Measure.GINI), 0.0);
  }

  double giniError() {
    return 2 * Objects.requireNonNullElse(measure(Measure.AUC_STD_ERROR), 0.0);
  }
}
