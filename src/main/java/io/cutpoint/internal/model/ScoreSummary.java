package io.cutpoint.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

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

  static ScoreSummary read(Fields json) {
    Map<Measure, Double> measures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      Double amount = json.optionalNumber(measure.label());
      if (amount != null) {
        measures.put(measure, amount);
      }
    }
    return new ScoreSummary(
        measures, readBands(json.object("scores")), readBands(json.object("probabilities")));
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    measures.forEach((measure, amount) -> json.add(measure.label(), Json.number(amount)));
    json.add("scores", toJson(scores));
    json.add("probabilities", toJson(probabilities));
    return json;
  }

  private static List<Band> readBands(Fields json) {
    List<List<Double>> columns =
        Stream.of("min", "max", "non_events", "events", "mean").map(json::numbers).toList();
    Fields.check(
        columns.stream().map(List::size).distinct().count() == 1, "its bands of scores are uneven");
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < columns.get(0).size(); i++) {
      Tally tally = new Tally(columns.get(2).get(i), columns.get(3).get(i), 0);
      Band band =
          new Band(columns.get(0).get(i), columns.get(1).get(i), tally, columns.get(4).get(i));
      Fields.check(
          tally.nonEvents() >= 0
              && tally.events() >= 0
              && tally.total() > 0
              && (i == 0 || bands.get(i - 1).min() < band.min()),
          "a band of its scores is empty or out of order");
      bands.add(band);
    }
    return bands;
  }

  private static JsonObject toJson(List<Band> bands) {
    JsonObject json = new JsonObject();
    json.add("min", column(bands, Band::min));
    json.add("max", column(bands, Band::max));
    json.add("non_events", column(bands, band -> band.tally().nonEvents()));
    json.add("events", column(bands, band -> band.tally().events()));
    json.add("mean", column(bands, Band::mean));
    return json;
  }

  private static JsonArray column(List<Band> bands, ToDoubleFunction<Band> figure) {
    JsonArray column = new JsonArray();
    bands.forEach(band -> column.add(Json.number(figure.applyAsDouble(band))));
    return column;
  }
}
