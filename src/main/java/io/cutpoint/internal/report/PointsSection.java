package io.cutpoint.internal.report;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingLines;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.scorecard.CardChecks;
import io.cutpoint.internal.scorecard.Scaling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The scorecard itself: its scale, each bin's points, and the regression behind them.
 *
 * @param terms null where the points are not coefficients times WoE
 */
record PointsSection(
    List<Fact> facts,
    String scale,
    List<String> notes,
    List<Block> blocks,
    @Nullable HtmlTable<Coefficient> terms,
    String options) {
  /** One variable's points. */
  record Block(String name, String id, List<Fact> bins) {
    /** Long lists of categories get the page's width. */
    boolean wide() {
      return bins.stream().mapToInt(bin -> bin.name().length()).sum() > LONGEST_NARROW;
    }
  }

  private static final int LONGEST_NARROW = 600;

  /** The odds at which a measured scale is stated. */
  private static final double USUAL_ODDS = 50;

  /** Null unless the model is a scorecard. */
  static @Nullable PointsSection of(Subject subject) {
    Scorecard card = subject.card();
    if (card == null) {
      return null;
    }
    double lowest = card.basePoints();
    double highest = card.basePoints();
    List<Block> blocks = new ArrayList<>();
    for (Entry entry : subject.entries()) {
      lowest += entry.points().getMin();
      highest += entry.points().getMax();
      blocks.add(
          new Block(
              entry.name(),
              entry.id(),
              entry.variable().outcomes().stream()
                  .map(bin -> new Fact(contents(entry, bin), Figures.points(bin.points())))
                  .toList()));
    }
    blocks.sort(Comparator.comparing(Block::wide));
    List<Fact> facts =
        List.of(
            new Fact("Base points", Figures.points(card.basePoints())),
            new Fact("Possible scores", Figures.points(lowest) + " to " + Figures.points(highest)),
            new Fact("Intercept", Figures.fixed(card.intercept().value(), 3)));
    JsonObject options = card.fit().options();
    return new PointsSection(
        facts,
        scale(card),
        FindingLines.of(CardChecks.ofAverages(card)),
        blocks,
        terms(subject, card),
        options.isEmpty() ? "" : options.toString());
  }

  /** A label names only the first of many categories, and a points table needs them all. */
  private static String contents(Entry entry, ModelBin bin) {
    return bin.part().isLabelCutShort()
        ? "{" + String.join(", ", bin.categories()) + "}"
        : entry.values(bin);
  }

  /**
   * The scale that was asked for. One between a lowest and a highest score is read from the points.
   */
  private static String scale(Scorecard card) {
    Scaling.Odds odds = card.variables().isEmpty() ? null : Scaling.oddsOf(card);
    odds = odds != null ? odds : measured(card);
    return odds == null
        ? ""
        : "Odds of %s non-events to 1 event score %s points, and every %s points %s double the odds."
            .formatted(
                Figures.brief(odds.odds(), 4),
                Figures.brief(odds.points(), 4),
                Figures.brief(odds.doubling(), 4),
                card.reversed() ? "fewer" : "more");
  }

  /** By a line through points and log-odds; null if all rows have the same. */
  private static Scaling.@Nullable Odds measured(Scorecard card) {
    double products = 0;
    double squares = 0;
    double score = card.basePoints();
    double logOdds = card.intercept().value();
    for (ModelTerm term : card.terms()) {
      List<ModelBin> bins = term.variable().outcomes();
      double mean = bins.stream().mapToDouble(term::effect).sum() / bins.size();
      logOdds += mean;
      for (ModelBin bin : bins) {
        double deviation = term.effect(bin) - mean;
        products += deviation * Scorecard.pointsOf(bin);
        squares += deviation * deviation;
        score += Scorecard.pointsOf(bin) / bins.size();
      }
    }
    if (squares < 1e-12) {
      return null;
    }
    double slope = products / squares;
    return new Scaling.Odds(
        USUAL_ODDS,
        toTenths(score + slope * (-Math.log(USUAL_ODDS) - logOdds)),
        toTenths(Math.abs(slope) * Math.log(2)));
  }

  private static double toTenths(double points) {
    return Math.rint(10 * points) / 10;
  }

  private static @Nullable HtmlTable<Coefficient> terms(Subject subject, Scorecard card) {
    boolean byBin =
        card.variables().stream()
            .flatMap(variable -> variable.bins().stream())
            .anyMatch(bin -> bin.score().logOdds() != null);
    if (card.variables().isEmpty()
        || (byBin && card.coefficients().stream().allMatch(term -> term.stdError() == null))) {
      return null;
    }
    List<Coefficient> terms = new ArrayList<>(List.of(card.intercept()));
    subject.entries().forEach(entry -> terms.add(Objects.requireNonNull(entry.term())));
    // Away from the optimum, standard errors describe nothing.
    boolean converged = card.fit().converged();
    return new HtmlTable<>(terms)
        .names("Term", Coefficient::name)
        .figures("Coefficient", term -> Figures.fixed(term.value(), 3))
        .figures("Std. error", term -> converged ? Figures.fixed(term.stdError(), 3) : "")
        .figures("p-value", term -> converged ? pValue(term.pValue()) : "")
        .figures("VIF", term -> Figures.fixed(term.vif(), 2))
        .texts("Warnings", "text", "name doubt", PointsSection::warnings);
  }

  private static String warnings(Coefficient term) {
    return term.warnings().stream()
        .map(each -> each.code().words())
        .collect(Collectors.joining(", "));
  }

  private static String pValue(@Nullable Double p) {
    return p != null && p < 0.001 ? "< 0.001" : Figures.fixed(p, 3);
  }
}
