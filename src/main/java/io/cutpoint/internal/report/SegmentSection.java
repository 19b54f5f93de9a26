package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.report.HtmlTable.Cell;
import io.cutpoint.internal.report.Plot.Axis;
import io.cutpoint.internal.validation.Stability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The test rows by period or segment: the score's figures, and each variable's PSI. */
record SegmentSection(
    HtmlTable<SampleFigures> table, List<Drawing> charts, List<HtmlTable<Entry>> drift) {
  /** More would not fit a printed page. */
  private static final int MOST_COLUMNS = 12;

  /** Null if the rows were not divided. */
  static @Nullable SegmentSection of(Subject subject) {
    if (subject.segments().isEmpty()) {
      return null;
    }
    List<SampleFigures> lines =
        subject.segments().stream().map(each -> SampleFigures.of(each.name(), each)).toList();
    List<Drawing> charts = new ArrayList<>();
    if (lines.stream().anyMatch(SampleFigures::hasGini)) {
      charts.add(gini(lines, subject.development()));
    }
    if (lines.stream().anyMatch(line -> line.stability().psi() != null)) {
      charts.add(psi(lines));
    }
    if (lines.stream().anyMatch(line -> line.scores() != null || line.total().labelled() > 0)) {
      charts.add(rates(lines));
    }
    return new SegmentSection(SampleTable.of("Segment", lines), charts, drift(subject));
  }

  private static List<HtmlTable<Entry>> drift(Subject subject) {
    List<HtmlTable<Entry>> tables = new ArrayList<>();
    for (int i = 0; i < subject.segments().size(); i++) {
      if (i % MOST_COLUMNS == 0) {
        tables.add(
            new HtmlTable<>(subject.entries())
                .cells("Variable", "text", entry -> Cell.name(entry.name()).linkedTo(entry.id())));
      }
      int segment = i;
      tables
          .get(tables.size() - 1)
          .cells(
              subject.segments().get(i).name(),
              "segment",
              entry -> {
                Cell psi = Figures.psi(entry.segments().get(segment).stability());
                return entry.makesSegments() ? psi.styled("unsure") : psi;
              });
    }
    return tables;
  }

  private static Drawing gini(List<SampleFigures> lines, @Nullable SampleFigures development) {
    Double before = development == null ? null : development.measure(Measure.GINI);
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0, Objects.requireNonNullElse(before, 0.0)),
                lines.stream()
                    .filter(SampleFigures::hasGini)
                    .flatMapToDouble(line -> DoubleStream.of(giniAt(line, -1), giniAt(line, 1))))
            .summaryStatistics();
    Plot plot = plot("Gini", lines, Axis.covering(range.getMin(), range.getMax()), Plot.NUMBER);
    plot.drawing.key("dot test", Drawing.DOT, "Segment, 95% interval");
    if (before != null) {
      plot.rule("mean development", before);
      plot.drawing.key("mean development", Drawing.STROKE, "Development");
    }
    for (int i = 0; i < lines.size(); i++) {
      SampleFigures line = lines.get(i);
      if (line.hasGini()) {
        plot.line("whisker test", i, giniAt(line, -1), i, giniAt(line, 1));
        plot.dot("dot test", i, giniAt(line, 0));
      }
    }
    return plot.drawing;
  }

  /** The Gini, or an end of its interval. */
  private static double giniAt(SampleFigures line, int side) {
    return Math.max(-1, Math.min(line.gini() + side * Evidence.NORMAL_95 * line.giniError(), 1));
  }

  private static Drawing psi(List<SampleFigures> lines) {
    double[] psis =
        lines.stream()
            .mapToDouble(line -> Objects.requireNonNullElse(line.stability().psi(), 0.0))
            .toArray();
    double most = Arrays.stream(psis).reduce(Stability.FAR, Math::max);
    Plot plot = plot("Score PSI", lines, Axis.covering(0, most), Plot.NUMBER);
    for (int i = 0; i < psis.length; i++) {
      plot.bar(lines.get(i).stability().hasShifted() ? "risk" : "size", i - 0.4, i + 0.4, psis[i]);
    }
    plot.rule("mean", Stability.SHIFTED);
    plot.rule("mean", Stability.FAR);
    plot.drawing.key("risk", Drawing.BOX, "Shifted beyond chance");
    plot.drawing.key("mean", Drawing.STROKE, Stability.SHIFTED + " and " + Stability.FAR);
    return plot.drawing;
  }

  private static Drawing rates(List<SampleFigures> lines) {
    double most =
        lines.stream()
            .mapToDouble(
                line ->
                    Math.max(
                        line.total().eventRate(),
                        Objects.requireNonNullElse(line.measure(Measure.MEAN_PREDICTED), 0.0)))
            .reduce(0, Math::max);
    Plot plot = plot("Event rate", lines, Axis.covering(0, most), Plot.PERCENT);
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).total().labelled() > 0) {
        plot.bar("size", i - 0.4, i + 0.4, lines.get(i).total().eventRate());
        plot.drawing.key("size", Drawing.BOX, "Observed");
      }
      Double predicted = lines.get(i).measure(Measure.MEAN_PREDICTED);
      if (predicted != null) {
        plot.dot("dot test", i, predicted);
        plot.drawing.key("dot test", Drawing.DOT, "Predicted");
      }
    }
    return plot.drawing;
  }

  private static Plot plot(
      String title, List<SampleFigures> lines, Axis up, DoubleFunction<String> format) {
    Plot plot = new Plot(title, new Axis(-0.5, lines.size() - 0.5, 1), up, "", format);
    for (int i = 0; i < lines.size(); i++) {
      plot.tick(i, lines.get(i).name());
      plot.tip(i - 0.5, i + 0.5, lines.get(i).name());
    }
    return plot;
  }
}
