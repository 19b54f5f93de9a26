package io.cutpoint.internal.report;

import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.report.SampleTable.Line;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How well the scorecard ranks and predicts, in development and on the test rows. */
record PerformanceSection(@Nullable Table<Line> table, List<Drawing> charts, List<String> notes) {
  /** Null unless the model is a scorecard with variables. */
  static @Nullable PerformanceSection of(Subject subject) {
    Scorecard card = subject.card();
    if (card == null || card.variables().isEmpty()) {
      return null;
    }
    List<Line> lines = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    ScoreSummary development = subject.development();
    if (development == null) {
      notes.add(
          "This scorecard was saved without its development scores, so they and the score PSI are"
              + " not known. cutpoint validate measures it on any rows.");
    } else {
      lines.add(new Line("Development", development.total(), development, Stability.UNKNOWN));
    }
    if (subject.test() != null) {
      lines.add(Line.of("Test", subject.test()));
    }
    if (subject.isWeighted()) {
      notes.add(
          "The rows are weighted. Standard errors, intervals and the findings above take a weight"
              + " for so many rows, and are too sure of themselves if it is a sampling weight.");
    }
    return new PerformanceSection(
        lines.isEmpty() ? null : SampleTable.of("Sample", lines), ScoreCharts.of(subject), notes);
  }
}
