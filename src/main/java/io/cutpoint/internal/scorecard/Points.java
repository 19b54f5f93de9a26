package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads and sets the points of all of a scorecard's bins. */
final class Points {
  private Points() {}

  /** The points of a bin of the variable at a position. */
  interface Formula {
    double of(int position, ModelBin bin);
  }

  static Scorecard assign(Scorecard card, double basePoints, Formula formula) {
    List<Variable> variables =
        IntStream.range(0, card.variables().size())
            .mapToObj(
                i ->
                    card.variables()
                        .get(i)
                        .withScores(bin -> bin.score().withPoints(formula.of(i, bin) + 0.0)))
            .toList();
    return card.with(variables, card.coefficients(), basePoints);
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
