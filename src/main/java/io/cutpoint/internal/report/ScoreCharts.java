package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.performance.Gains;
import io.cutpoint.internal.report.Plot.Axis;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A scorecard's ROC curve, calibration and distributions of scores. */
final class ScoreCharts {
  private record Histogram(String name, String style, List<Double> shares) {}

  private static final int COLUMNS_PER_TICK = 4;

  private ScoreCharts() {}

  static List<Drawing> of(Subject subject) {
    List<SampleFigures> all =
        Stream.concat(Stream.ofNullable(subject.development()), Stream.ofNullable(subject.tested()))
            .filter(sample -> sample.total().total() > 0)
            .toList();
    List<SampleFigures> judged = all.stream().filter(SampleFigures::hasGini).toList();
    List<Drawing> charts = new ArrayList<>();
    if (!judged.isEmpty()) {
      charts.add(roc(judged, subject.model().card().reversed()));
      charts.add(calibration(judged));
    }
    charts.addAll(distributions(all, judged));
    return charts;
  }

  private static Drawing roc(List<SampleFigures> samples, boolean reversed) {
    Axis unit = Axis.covering(0, 1);
    Plot plot =
        new Plot("ROC curve", unit, unit, "Events rejected", Plot.PERCENT)
            .over("Non-events rejected", Plot.PERCENT);
    plot.line("mean", 0, 0, 1, 1);
    for (SampleFigures sample : samples) {
      Tally total = sample.summary().total();
      DoubleStream.Builder points = DoubleStream.builder().add(0).add(0);
      for (Gains.Row row : Gains.of(sample.summary().scores(), reversed)) {
        points.add(row.rejected().nonEvents() / total.nonEvents());
        points.add(row.rejected().events() / total.events());
      }
      plot.line("curve " + sample.style(), points.build().toArray());
      plot.drawing.key("curve " + sample.style(), Drawing.STROKE, sample.name());
    }
    return plot.drawing;
  }

  private static Drawing calibration(List<SampleFigures> samples) {
    SampleFigures last = samples.get(samples.size() - 1);
    double most =
        samples.stream()
            .flatMap(sample -> sample.summary().probabilities().stream())
            .mapToDouble(band -> Math.max(band.mean(), wilson(last.asRows(band.tally()), 1)))
            .reduce(0, Math::max);
    Axis axis = Axis.covering(0, Math.min(most, 1));
    Plot plot =
        new Plot("Calibration", axis, axis, "Observed event rate", Plot.PERCENT)
            .over("Predicted, by tenth of the rows", Plot.PERCENT);
    plot.line("mean", 0, 0, axis.to(), axis.to());
    for (Band band : last.summary().probabilities()) {
      Tally rows = last.asRows(band.tally());
      plot.line(
          "whisker " + last.style(), band.mean(), wilson(rows, -1), band.mean(), wilson(rows, 1));
    }
    for (SampleFigures sample : samples) {
      String style = "dot " + sample.style();
      for (Band band : sample.summary().probabilities()) {
        plot.dot(style, band.mean(), band.tally().eventRate());
      }
      plot.drawing.key(
          style, Drawing.DOT, sample.name() + (sample.equals(last) ? ", 95% interval" : ""));
    }
    return plot.drawing;
  }

  /** An end of Wilson's 95% interval of the event rate, which holds without events too. */
  private static double wilson(Tally rows, int side) {
    double square = Evidence.NORMAL_95 * Evidence.NORMAL_95;
    double spread = Evidence.NORMAL_95 * Math.sqrt(rows.information() + square / 4);
    return (rows.events() + square / 2 + side * spread) / (rows.labelled() + square);
  }

  /** By class where there are classes, and else the samples over each other, on common axes. */
  private static List<Drawing> distributions(List<SampleFigures> all, List<SampleFigures> judged) {
    DoubleSummaryStatistics range =
        all.stream()
            .flatMap(sample -> sample.summary().scores().stream())
            .flatMapToDouble(band -> DoubleStream.of(band.min(), band.max()))
            .summaryStatistics();
    if (range.getCount() == 0) {
      return List.of();
    }
    Axis scores = Axis.covering(range.getMin(), range.getMax());
    Map<String, List<Histogram>> charts = new LinkedHashMap<>();
    for (SampleFigures sample : judged) {
      charts.put(
          sample.name() + " scores by class",
          List.of(
              new Histogram("Non-events", "safe", shares(sample, scores, Tally::nonEvents)),
              new Histogram("Events", "risk", shares(sample, scores, Tally::events))));
    }
    if (judged.size() < all.size()) {
      charts.put(
          "Scores of all rows",
          all.stream()
              .map(
                  each ->
                      new Histogram(each.name(), each.style(), shares(each, scores, Tally::total)))
              .toList());
    }
    double most =
        charts.values().stream()
            .flatMap(List::stream)
            .flatMap(histogram -> histogram.shares.stream())
            .mapToDouble(Double::doubleValue)
            .reduce(0, Math::max);
    return charts.entrySet().stream()
        .map(chart -> draw(chart.getKey(), chart.getValue(), scores, Axis.covering(0, most)))
        .toList();
  }

  /** A stored band keeps only its ends, so its rows are spread evenly between them. */
  private static List<Double> shares(
      SampleFigures sample, Axis axis, ToDoubleFunction<Tally> rows) {
    double[] shares = new double[COLUMNS_PER_TICK * axis.steps()];
    double total = rows.applyAsDouble(sample.summary().total());
    for (Band band : sample.summary().scores()) {
      double from = shares.length * axis.share(band.min());
      double to = shares.length * axis.share(band.max());
      double share = rows.applyAsDouble(band.tally()) / total;
      if (from == to) {
        shares[Math.min((int) from, shares.length - 1)] += share;
        continue;
      }
      for (int i = (int) from; i < to; i++) {
        shares[i] += share * (Math.min(to, i + 1) - Math.max(from, i)) / (to - from);
      }
    }
    return Arrays.stream(shares).boxed().toList();
  }

  private static Drawing draw(String title, List<Histogram> histograms, Axis scores, Axis shares) {
    Plot plot =
        new Plot(title, scores, shares, "Share of the group", Plot.PERCENT)
            .over("Score", Plot.NUMBER);
    double width = scores.step() / COLUMNS_PER_TICK;
    for (Histogram histogram : histograms) {
      DoubleStream.Builder outline = DoubleStream.builder().add(scores.from()).add(0);
      for (int i = 0; i < histogram.shares.size(); i++) {
        outline.add(scores.from() + i * width).add(histogram.shares.get(i));
        outline.add(scores.from() + (i + 1) * width).add(histogram.shares.get(i));
      }
      plot.line("area " + histogram.style, outline.add(scores.to()).add(0).build().toArray());
      plot.drawing.key("area " + histogram.style, Drawing.BOX, histogram.name);
    }
    return plot.drawing;
  }
}
