package io.cutpoint.internal.model;

import io.cutpoint.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An additive model whose bins also have points. Immutable.
 *
 * @param basePoints what the score has besides the variables' points
 * @param reversed whether more points mean more risk
 */
public record Scorecard(
    AdditiveModel additive,
    double basePoints,
    boolean reversed,
    RegressionRecord fit,
    List<LeftOut> leftOut) {
  public Scorecard {
    leftOut = List.copyOf(leftOut);
  }

  public Coefficient intercept() {
    return additive.intercept();
  }

  public List<ModelTerm> terms() {
    return additive.terms();
  }

  public List<Variable> variables() {
    return terms().stream().map(ModelTerm::variable).toList();
  }

  public List<Coefficient> coefficients() {
    return terms().stream().map(ModelTerm::coefficient).toList();
  }

  /** Rounded points do not change the probability, which comes from the additive model. */
  public Total score() {
    return new Total(basePoints, terms(), (term, bin) -> pointsOf(bin));
  }

  /** Asks for the replacement of each term in turn. */
  public Scorecard withTerms(UnaryOperator<ModelTerm> change) {
    AdditiveModel changed =
        new AdditiveModel(additive.family(), intercept(), terms().stream().map(change).toList());
    return new Scorecard(changed, basePoints, reversed, fit, leftOut);
  }

  public Scorecard withBasePoints(double points) {
    return new Scorecard(additive, points, reversed, fit, leftOut);
  }

  public Scorecard with(RegressionRecord newFit, List<LeftOut> newLeftOut) {
    return new Scorecard(additive, basePoints, reversed, newFit, newLeftOut);
  }

  public Scorecard withDevelopment(@Nullable ScoreSummary scored) {
    return with(fit.with(fit.options(), scored), leftOut);
  }

  /** What is wrong with the regression as a whole, then with each term. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    intercept().warnings().forEach(warning -> findings.add(warning.about(null)));
    for (Coefficient term : coefficients()) {
      term.warnings().forEach(warning -> findings.add(warning.about(term.name())));
    }
    return findings;
  }

  /** Its scale, by least squares within each variable, which evens out rounded points. */
  public double logOddsPerPoint() {
    double together = 0;
    double alone = 0;
    for (ModelTerm term : terms()) {
      List<ModelBin> bins = term.variable().bins();
      double mean = bins.stream().mapToDouble(Scorecard::pointsOf).average().orElseThrow();
      for (ModelBin bin : bins) {
        double deviation = pointsOf(bin) - mean;
        together += deviation * term.effect(bin);
        alone += deviation * deviation;
      }
    }
    return alone > 1e-18 ? together / alone : 0;
  }

  public static double woeOf(ModelBin bin) {
    return Objects.requireNonNull(bin.woe());
  }

  public static double pointsOf(ModelBin bin) {
    return Objects.requireNonNull(bin.points());
  }
}
