package io.cutpoint.internal.performance;

import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** How well a score ranks the events apart from the non-events. A tied pair counts half. */
final class Discrimination {
  static final Set<Measure> MEASURES =
      Set.of(
          Measure.AUC,
          Measure.GINI,
          Measure.KS,
          Measure.AUC_STD_ERROR,
          Measure.AUC_ERROR,
          Measure.GINI_ERROR,
          Measure.KS_ERROR);

  private Discrimination() {}

  /**
   * Adds the measures of ascending bands. A band of several scores hides their order, and the
   * errors say how much the best and the worst order would change.
   *
   * @param misplaced a bound on the weight that the sketch has on the wrong side of any score
   * @param toRows turns the weights into independent rows, for the standard error
   */
  static void measure(
      List<Band> bands,
      boolean highIsEvent,
      double misplaced,
      ClassWeights toRows,
      Map<Measure, Double> into) {
    Tally total = Tally.sum(bands.stream().map(Band::tally).toList());
    if (!total.hasBothClasses()) {
      Stream.of(Measure.AUC, Measure.GINI, Measure.KS, Measure.AUC_STD_ERROR)
          .forEach(measure -> into.put(measure, Double.NaN));
      return;
    }
    double ordered = 0;
    double hidden = 0;
    double ks = 0;
    double mostKs = 0;
    Tally below = Tally.ZERO;
    for (Band band : bands) {
      double p = band.tally().nonEvents() / total.nonEvents();
      double q = band.tally().events() / total.events();
      double gap = gap(below, total);
      ordered += q * (below.nonEvents() / total.nonEvents() + p / 2);
      if (band.min() < band.max()) {
        hidden += p * q / 2;
        mostKs = Math.max(mostKs, Math.max(Math.abs(gap + p), Math.abs(gap - q)));
      }
      below = below.plus(band.tally());
      ks = Math.max(ks, Math.abs(gap(below, total)));
    }
    double auc = Math.min(1, highIsEvent ? ordered : Math.max(0, 1 - ordered));
    into.put(Measure.AUC, auc);
    into.put(Measure.GINI, 2 * auc - 1);
    into.put(Measure.KS, ks);
    into.put(Measure.AUC_STD_ERROR, standardError(bands, total, toRows.weigh(total), ordered));
    if (misplaced > 0 || bands.stream().anyMatch(band -> band.min() < band.max())) {
      double shifted = misplaced / total.events() + misplaced / total.nonEvents();
      into.put(Measure.AUC_ERROR, Math.min(1, hidden + shifted));
      into.put(Measure.GINI_ERROR, 2 * Math.min(1, hidden + shifted));
      into.put(Measure.KS_ERROR, Math.min(1, Math.max(0, mostKs - ks) + shifted));
    }
  }

  private static double gap(Tally below, Tally total) {
    return below.nonEvents() / total.nonEvents() - below.events() / total.events();
  }

  /**
   * DeLong's, from how much the rows of each class differ in the share of the other that they beat.
   */
  private static double standardError(List<Band> bands, Tally total, Tally rows, double auc) {
    double ofEvents = 0;
    double ofNonEvents = 0;
    Tally below = Tally.ZERO;
    for (Band band : bands) {
      Tally middle = below.plus(band.tally().map(weight -> weight / 2));
      ofEvents += band.tally().events() * Math.pow(middle.nonEvents() / total.nonEvents() - auc, 2);
      ofNonEvents +=
          band.tally().nonEvents() * Math.pow(1 - middle.events() / total.events() - auc, 2);
      below = below.plus(band.tally());
    }
    return rows.events() > 1 && rows.nonEvents() > 1
        ? Math.sqrt(
            ofEvents / total.events() / (rows.events() - 1)
                + ofNonEvents / total.nonEvents() / (rows.nonEvents() - 1))
        : Double.NaN;
  }
}
