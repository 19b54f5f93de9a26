package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.report.HtmlTable.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Samples with their figures, one to a row. */
final class SampleTable {
  private SampleTable() {}

  static HtmlTable<SampleFigures> of(String head, List<SampleFigures> samples) {
    return new HtmlTable<>(samples)
        .names(head, SampleFigures::name)
        .figures("Rows", each -> Figures.count(each.total().total()))
        .figures("Events", each -> Figures.events(each.total()))
        .figures("Event rate", each -> Figures.eventRate(each.total()))
        .figures("Predicted", each -> Figures.percent(each.measure(Measure.MEAN_PREDICTED)))
        .cells("Gini", "", SampleTable::gini)
        .figures("Std. error", each -> ranking(each, each.giniError()))
        .texts("KS", "", "lead", each -> ranking(each, each.measure(Measure.KS)))
        .figures("AUC", each -> ranking(each, each.measure(Measure.AUC)))
        .figures("Brier score", each -> Figures.fixed(each.measure(Measure.BRIER), 4))
        .cells("Score PSI", "", each -> Figures.psi(each.stability()));
  }

  private static String ranking(SampleFigures sample, @Nullable Double figure) {
    return sample.hasGini() ? Figures.fixed(figure, 3) : "";
  }

  private static Cell gini(SampleFigures sample) {
    return sample.scores() != null && sample.total().labelled() > 0 && !sample.isEnough()
        ? Cell.of("too few", "unsure")
        : Cell.of(ranking(sample, sample.gini()), "lead");
  }
}
