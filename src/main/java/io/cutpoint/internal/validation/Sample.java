package io.cutpoint.internal.validation;

import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.performance.Scores;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.scan.ModelScan;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model's results on one set of rows.
 *
 * @param total the rows with a target, or all if none has one
 * @param variables one for each of the model's variables that has bins, in its order
 * @param summary null unless the model is a scorecard
 * @param stability of the score, over the tenths of the development scores; unknown if the card has
 *     not stored them
 */
public record Sample(
    String name,
    Tally total,
    List<Comparison> variables,
    @Nullable ScoreSummary summary,
    Stability stability) {
  private static final int PSI_BANDS = 10;

  /**
   * @param peers how many samples are read side by side, this one included
   */
  static Sample of(String name, BinModel model, ModelScan scan, int peers) {
    int tests = peers * (scan.counts().size() + 1);
    CountScan first = scan.counts().get(0);
    double fittedRow = RowEvidence.weightOfFittedRow(first.variable());
    double countedRow = RowEvidence.weightOfCountedRow(first);
    BiFunction<double[], double[], Stability> compare =
        (before, after) ->
            Stability.of(asRows(before, fittedRow), asRows(after, countedRow), tests);
    List<Comparison> variables = new ArrayList<>();
    for (CountScan count : scan.counts()) {
      Variable counted = Recount.of(count);
      variables.add(
          new Comparison(
              count.variable(),
              counted,
              compare.apply(Drift.rowsOf(count.variable()), Drift.rowsOf(counted))));
    }
    Variable counted = variables.get(0).counted();
    Scorecard card = model.scorecard();
    if (card == null) {
      return new Sample(name, counted.total(), variables, null, Stability.UNKNOWN);
    }
    ScoreSummary development = card.fit().development();
    return new Sample(
        name,
        counted.total(),
        variables,
        Scores.summary(scan.scores(), scan.probabilities(), card.reversed(), counted.fit()),
        development == null || counted.total().total() == 0
            ? Stability.UNKNOWN
            : ofScores(development, scan.scores(), compare));
  }

  private static double[] asRows(double[] weights, double rowWeight) {
    return Arrays.stream(weights).map(weight -> weight / rowWeight).toArray();
  }

  private static Stability ofScores(
      ScoreSummary development,
      ColumnSketch scores,
      BiFunction<double[], double[], Stability> compare) {
    List<Band> bands = Band.join(development.scores(), PSI_BANDS);
    Edges edges = Edges.of(bands.stream().skip(1).mapToDouble(Band::min).toArray());
    return compare.apply(
        bands.stream().mapToDouble(band -> band.tally().total()).toArray(),
        new Distribution(scores)
            .count(edges).tallies().stream().mapToDouble(Tally::total).toArray());
  }

  public @Nullable Double scorePsi() {
    return stability.psi();
  }

  public @Nullable Double measure(Measure measure) {
    return summary == null ? null : summary.measures().get(measure);
  }

  /** 0 where there is no Gini. */
  public double giniError() {
    return 2 * Objects.requireNonNullElse(measure(Measure.AUC_STD_ERROR), 0.0);
  }

  /** Some of its weights as independent rows. */
  public Tally asRows(Tally weights) {
    double rowWeight = RowEvidence.rowWeight(variables.get(0).counted());
    return weights.map(weight -> weight / rowWeight);
  }

  /** With a handful of events a Gini can be anything, and its standard error 0. */
  public boolean isEnough() {
    return RowEvidence.isEnough(asRows(total));
  }

  /** What the PSI of ten bins comes to, on average, between two samples of one population. */
  double psiByChance() {
    Comparison first = variables.get(0);
    return (PSI_BANDS - 1)
        * (1 / Arrays.stream(Drift.rowsOf(first.counted())).sum()
            + 1 / first.fitted().total().total());
  }
}
