package io.cutpoint.internal.validation;

import io.cutpoint.Finding;
import io.cutpoint.Table;
import io.cutpoint.internal.model.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's results on other rows.
 *
 * @param segments the periods or segments of those rows, in order; none if they were not divided
 */
public record ValidationResult(Sample all, List<Sample> segments, List<Finding> findings) {
  /** The whole, then its segments. */
  public List<Sample> samples() {
    return Stream.concat(Stream.of(all), segments.stream()).toList();
  }

  /** Each figure that is defined, as its segment, variable, name and amount. */
  public Table table() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    addRows(all, null, rows);
    segments.forEach(segment -> addRows(segment, segment.name(), rows));
    rows.removeIf(row -> row.get(3) == null);
    return new Table(List.of("segment", "variable", "statistic", "amount"), rows);
  }

  private static void addRows(
      Sample sample, @Nullable String segment, List<List<@Nullable Object>> rows) {
    Map<Measure, Double> measures = new EnumMap<>(Measure.class);
    measures.putAll(sample.summary() == null ? Map.of() : sample.summary().measures());
    measures.put(Measure.N, sample.total().total());
    if (sample.total().labelled() == 0) {
      measures.remove(Measure.EVENTS);
    }
    measures.forEach(
        (measure, amount) -> rows.add(Arrays.asList(segment, null, measure.label(), amount)));
    rows.add(Arrays.asList(segment, null, "score_psi", sample.scorePsi()));
    for (Comparison variable : sample.variables()) {
      String name = variable.fitted().name();
      rows.add(Arrays.asList(segment, name, "psi", variable.psi()));
      rows.add(Arrays.asList(segment, name, "iv", variable.iv()));
      rows.add(Arrays.asList(segment, name, "gini", variable.gini()));
      rows.add(Arrays.asList(segment, name, "r2", variable.r2()));
    }
  }
}
