package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.report.Table.Cell;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Samples with their figures, one to a row. */
final class SampleTable {
  /**
   * One sample.
   *
   * @param scores null unless a scorecard scored it
   */
  record Line(String name, Tally total, @Nullable ScoreSummary scores, Stability stability) {
    static Line of(String name, Sample sample) {
      return new Line(name, sample.total(), sample.summary(), Stability.ofScore(sample));
    }

    @Nullable Double measure(Measure measure) {
      return scores == null ? null : scores.measures().get(measure);
    }

    /** With a handful of events a Gini can be anything, and its standard error 0. */
    boolean isJudged() {
      return scores != null && Evidence.isEnough(total);
    }

    private String ranking(@Nullable Double figure) {
      return isJudged() ? Figures.fixed(figure, 3) : "";
    }

    private Cell gini() {
      return scores != null && total.labelled() > 0 && !isJudged()
          ? Cell.of("too few", "unsure")
          : Cell.of(ranking(measure(Measure.GINI)), "lead");
    }
  }

  private SampleTable() {}

  static Table<Line> of(String head, List<Line> lines) {
    return new Table<>(lines)
        .names(head, Line::name)
        .figures("Rows", line -> Figures.count(line.total.total()))
        .figures("Events", line -> Figures.events(line.total))
        .figures("Event rate", line -> Figures.eventRate(line.total))
        .figures("Predicted", line -> Figures.percent(line.measure(Measure.MEAN_PREDICTED)))
        .cells("Gini", "", Line::gini)
        .figures("Std. error", line -> line.ranking(Subject.giniError(line.scores)))
        .cells("KS", "", line -> Cell.of(line.ranking(line.measure(Measure.KS)), "lead"))
        .figures("AUC", line -> line.ranking(line.measure(Measure.AUC)))
        .figures("Brier score", line -> Figures.fixed(line.measure(Measure.BRIER), 4))
        .cells("Score PSI", "", line -> line.stability.cell());
  }
}
