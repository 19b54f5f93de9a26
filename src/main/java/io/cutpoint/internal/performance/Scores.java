package io.cutpoint.internal.performance;

import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.BinaryTarget;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A sketch of a score and its target, read as bands of scores. Ties stay ties. */
public final class Scores {
  private static final int STORED_BANDS = 100;
  private static final int USUAL_BANDS = 10;
  private static final Band EMPTY = new Band(Double.NaN, Double.NaN, Tally.ZERO, Double.NaN);

  private final ColumnSketch sketch;
  private final Distribution values;

  public Scores(ColumnSketch sketch) {
    if (sketch.isCategorical()) {
      throw Errors.invalid(
          "the sketch holds categories, and a score is a number; sketch a numerical column, or set \"dtype\": \"numerical\"");
    }
    if (sketch.settings().target() != TargetType.BINARY) {
      throw Errors.invalid(
          "Gini and gains need a binary target, and this sketch's target_type is "
              + sketch.settings().target().label()
              + "; sketch the score with a 0/1 target");
    }
    this.sketch = sketch;
    this.values = new Distribution(sketch);
  }

  /** The sketch of a score that is to be judged. */
  public static Scores withTarget(ColumnSketch sketch) {
    if (!sketch.wasGivenTarget()) {
      throw Errors.invalid(
          "the sketch has no target to judge the score by; make it with bin_sketch(score, y)");
    }
    return new Scores(sketch);
  }

  /**
   * A scorecard's figures, from the sketches of its score and of its probability.
   *
   * @param counted a variable's fit on the same rows; a robust one knows what their weights are
   *     worth
   */
  public static ScoreSummary summary(
      ColumnSketch score, ColumnSketch probability, boolean highIsEvent, FitRecord counted) {
    ClassWeights toRows =
        counted.shrinkage() == null ? ClassWeights.NONE : counted.shrinkage().toRows();
    Scores scores = new Scores(score);
    Scores probabilities = new Scores(probability);
    Map<Measure, Double> measures = probabilities.measures(true);
    measures.keySet().removeAll(Discrimination.MEASURES);
    Discrimination.measure(scores.labelled(score.histogram()), highIsEvent, 0, toRows, measures);
    measures.values().removeIf(amount -> !Double.isFinite(amount));
    if (!Double.isNaN(probability.moments().mean()) && score.total().labelled() == 0) {
      measures.put(Measure.MEAN_PREDICTED, probability.moments().mean());
    }
    return new ScoreSummary(
        measures,
        Band.join(scores.counted(), STORED_BANDS),
        Band.join(probabilities.counted(), USUAL_BANDS));
  }

  /** The figures of {@code bin_performance}; NaN where one is undefined. */
  public Map<Measure, Double> measures(Options options) {
    for (Option ofBands : List.of(Option.BINS, Option.USER_SPLITS)) {
      if (options.has(ofBands)) {
        throw Errors.invalid(
            "option \"" + ofBands.key() + "\" sets bands of scores, so give it to bin_gains");
      }
    }
    return measures(options.is(Option.HIGH, "event"));
  }

  private Map<Measure, Double> measures(boolean highIsEvent) {
    Histogram cells = values.sketched();
    List<Band> bands = labelled(cells);
    Tally total = Tally.sum(bands.stream().map(Band::tally).toList());
    Map<Measure, Double> measures = new EnumMap<>(Measure.class);
    measures.put(Measure.N, total.labelled());
    measures.put(Measure.EVENTS, total.events());
    double unscored = sketch.missing().labelled() + Tally.sum(sketch.specials()).labelled();
    if (unscored > 0) {
      measures.put(Measure.MISSING, unscored);
    }
    Discrimination.measure(bands, highIsEvent, cells.error(), ClassWeights.NONE, measures);
    if (!bands.isEmpty() && bands.get(0).min() >= 0 && bands.get(bands.size() - 1).max() <= 1) {
      new Accuracy(bands, total, cells.error(), measures).measure(highIsEvent);
      if (sketch.ordinary().unlabelled() == 0) {
        double mean = sketch.moments().mean();
        measures.put(Measure.MEAN_PREDICTED, highIsEvent ? mean : 1 - mean);
        measures.remove(Measure.MEAN_PREDICTED_ERROR);
      }
    }
    return measures;
  }

  /**
   * The rows of {@code bin_gains}: every band of the given splits, or else bands of about equal
   * size.
   */
  public List<Gains.Row> gains(Options options) {
    boolean highIsEvent = options.is(Option.HIGH, "event");
    if (!options.has(Option.USER_SPLITS)) {
      return Gains.of(
          Band.join(
              labelled(values.sketched()),
              options.withDefault(Option.BINS, USUAL_BANDS).whole(Option.BINS)),
          highIsEvent);
    }
    double[] splits =
        Arrays.stream(UserSplits.numbers(options, values.type()))
            .map(values.type()::split)
            .sorted()
            .distinct()
            .toArray();
    Edges edges = Edges.of(splits);
    Map<Integer, Band> bySlot = new HashMap<>();
    labelled(values.cutAt(edges))
        .forEach(band -> bySlot.merge(edges.slotOf(band.min()), band, Band::plus));
    return Gains.of(
        IntStream.rangeClosed(0, splits.length)
            .mapToObj(slot -> bySlot.getOrDefault(slot, EMPTY))
            .toList(),
        Arrays.stream(splits).boxed().toList(),
        highIsEvent);
  }

  /** The rows with a target, or all rows if none has one. */
  private List<Band> counted() {
    Target target = Target.of(sketch.total(), null, TargetType.BINARY);
    return bands(values.sketched(), target);
  }

  private List<Band> labelled(Histogram cells) {
    return bands(cells, new BinaryTarget(null));
  }

  private List<Band> bands(Histogram cells, Target target) {
    List<Band> bands = new ArrayList<>();
    bands.add(infinite(Double.NEGATIVE_INFINITY, target.counted(values.negativeInfinities())));
    for (Cell cell : cells.cells()) {
      bands.add(
          new Band(
              cell.min(),
              cell.max(),
              target.counted(cell.tally()),
              cell.min() + cell.meanOffset()));
    }
    bands.add(infinite(Double.POSITIVE_INFINITY, target.counted(values.positiveInfinities())));
    bands.removeIf(band -> band.tally().total() == 0);
    return bands;
  }

  private static Band infinite(double score, Tally tally) {
    return new Band(score, score, tally, score);
  }
}
