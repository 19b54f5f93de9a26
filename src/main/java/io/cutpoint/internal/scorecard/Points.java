package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import java.util.stream.DoubleStream;

/** Reads and sets the points of all of a scorecard's bins. */
final class Points {
  private Points() {}

  static Scorecard assign(Scorecard card, double basePoints, Formula formula) {
    return card.withBasePoints(basePoints)
        .withTerms(
            term -> {
              int position = card.terms().indexOf(term);
              return term.with(
                  term.variable()
                      .withScores(bin -> bin.score().withPoints(formula.of(position, bin) + 0.0)));
            });
  }

  /** The points of a bin of the term at a position. */
  interface Formula {
    double of(int position, ModelBin bin);
  }

  /** The least points of each variable. */
  static double[] lowest(Scorecard card) {
    return card.variables().stream().mapToDouble(each -> of(each).min().orElseThrow()).toArray();
  }

  static double[] highest(Scorecard card) {
    return card.variables().stream().mapToDouble(each -> of(each).max().orElseThrow()).toArray();
  }

  private static DoubleStream of(Variable variable) {
    return variable.outcomes().stream().mapToDouble(Scorecard::pointsOf);
  }
}
