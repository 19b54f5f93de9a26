package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Scorecard;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How well the scorecard ranks and predicts, in development and on the test rows. */
record PerformanceSection(
    @Nullable HtmlTable<SampleFigures> table, List<Drawing> charts, List<String> notes) {
  /** Null unless the model is a scorecard with variables. */
  static @Nullable PerformanceSection of(Subject subject) {
    Scorecard card = subject.card();
    if (card == null || card.variables().isEmpty()) {
      return null;
    }
    List<SampleFigures> lines = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    SampleFigures development = subject.development();
    if (development == null) {
      notes.add(
          "This scorecard was saved without its development scores, so they and the score PSI are"
              + " not known. cutpoint validate measures it on any rows.");
    } else {
      lines.add(development);
    }
    Stream.ofNullable(subject.tested()).forEach(lines::add);
    if (subject.isWeighted()) {
      notes.add(
          lines.stream().anyMatch(line -> line.rowWeight() != 1)
              ? "Standard errors and intervals allow for the sampling weights, approximately."
              : "Standard errors, intervals and the findings above take a weight for so many rows,"
                  + " and are too sure of themselves if it is a sampling weight above 1.");
    }
    return new PerformanceSection(
        lines.isEmpty() ? null : SampleTable.of("Sample", lines), ScoreCharts.of(subject), notes);
  }
}
