package io.cutpoint.internal.performance;

import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** How near predicted probabilities are to the outcomes. */
record Accuracy(List<Band> bands, Tally total, double misplaced, Map<Measure, Double> into) {
  /** Adds the measures of ascending bands from 0 to 1; see {@link Discrimination#measure}. */
  void measure(boolean highIsEvent) {
    DoubleUnaryOperator ofEvent = score -> highIsEvent ? score : 1 - score;
    DoubleUnaryOperator ofNonEvent = score -> highIsEvent ? 1 - score : score;
    mean(
        Measure.BRIER,
        Measure.BRIER_ERROR,
        ofEvent.andThen(p -> p * p),
        ofNonEvent.andThen(p -> p * p));
    mean(
        Measure.LOG_LOSS,
        Measure.LOG_LOSS_ERROR,
        ofNonEvent.andThen(p -> -StrictMath.log(p)),
        ofEvent.andThen(p -> -StrictMath.log(p)));
    mean(Measure.MEAN_PREDICTED, Measure.MEAN_PREDICTED_ERROR, ofEvent, ofEvent);
    into.put(Measure.EVENT_RATE, total.eventRate());
  }

  /** Each function is monotone, so within a band it lies between its values at the two ends. */
  private void mean(
      Measure measure, Measure error, DoubleUnaryOperator ofNonEvent, DoubleUnaryOperator ofEvent) {
    double sum = 0;
    double doubt = 0;
    for (boolean events : new boolean[] {false, true}) {
      DoubleUnaryOperator loss = events ? ofEvent : ofNonEvent;
      for (Band band : bands) {
        double weight = events ? band.tally().events() : band.tally().nonEvents();
        if (weight > 0) {
          double first = loss.applyAsDouble(band.min());
          double last = loss.applyAsDouble(band.max());
          sum += weight * (first + last) / 2;
          doubt += first == last ? 0 : weight * Math.abs(last - first) / 2;
        }
      }
      if (misplaced > 0) {
        doubt +=
            misplaced
                * Math.abs(
                    loss.applyAsDouble(bands.get(0).min())
                        - loss.applyAsDouble(bands.get(bands.size() - 1).max()));
      }
    }
    into.put(measure, sum / total.labelled() + 0.0);
    if (doubt > 0) {
      into.put(error, doubt / total.labelled());
    }
  }
}
