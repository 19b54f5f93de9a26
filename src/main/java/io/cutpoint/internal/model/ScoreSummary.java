package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.Tally;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a scorecard did on some rows, in a form small enough to store with it.
 *
 * @param measures of the score's ranking and of the probabilities; those that are defined
 * @param scores about a hundred ascending bands of the score
 * @param probabilities about ten ascending bands of the predicted probability of an event
 */
public record ScoreSummary(
    Map<Measure, Double> measures, List<Band> scores, List<Band> probabilities) {
  public ScoreSummary {
    measures = Collections.unmodifiableMap(new TreeMap<>(measures));
    scores = List.copyOf(scores);
    probabilities = List.copyOf(probabilities);
  }

  public Tally total() {
    return Tally.sum(scores.stream().map(Band::tally).toList());
  }
}
