package io.cutpoint.internal.validation;

import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.performance.Scores;
import io.cutpoint.internal.scan.ModelScan;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's results on one set of rows.
 *
 * @param variables one for each of the model's variables that has bins, in its order
 * @param summary null unless the model is a scorecard
 * @param scorePsi over the tenths of the development scores; null if the card has not stored them
 */
public record Sample(
    String name,
    Tally total,
    List<Comparison> variables,
    @Nullable ScoreSummary summary,
    @Nullable Double scorePsi) {
  private static final int PSI_BANDS = 10;

  static Sample of(String name, BinModel model, ModelScan scan) {
    List<Comparison> variables =
        scan.counts().stream()
            .map(count -> new Comparison(count.variable(), Recount.of(count)))
            .toList();
    Tally total = variables.get(0).counted().total();
    Scorecard card = model.scorecard();
    if (card == null) {
      return new Sample(name, total, variables, null, null);
    }
    ScoreSummary development = card.fit().development();
    return new Sample(
        name,
        total,
        variables,
        Scores.summary(
            scan.scores(), scan.probabilities(), card.reversed(), variables.get(0).counted().fit()),
        development == null || total.total() == 0
            ? null
            : (Double) psi(development, scan.scores()));
  }

  public @Nullable Double measure(Measure measure) {
    return summary == null ? null : summary.measures().get(measure);
  }

  /** What the PSI of ten bins comes to, on average, between two samples of one population. */
  public double psiByChance() {
    return (PSI_BANDS - 1) * (1 / total.total() + 1 / variables.get(0).fitted().total().total());
  }

  private static double psi(ScoreSummary development, ColumnSketch scores) {
    List<Band> bands = Band.join(development.scores(), PSI_BANDS);
    Edges edges = Edges.of(bands.stream().skip(1).mapToDouble(Band::min).toArray());
    List<Tally> counted = new Distribution(scores).count(edges).tallies();
    double before = development.total().total();
    double after = Tally.sum(counted).total();
    return IntStream.range(0, bands.size())
        .mapToDouble(
            i -> Drift.psi(bands.get(i).tally().total() / before, counted.get(i).total() / after))
        .sum();
  }
}
