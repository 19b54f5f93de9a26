package io.cutpoint;

import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.function.SketchFunctions;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.performance.Scores;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.util.Errors;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A small summary of one column and its target, from which bins are fitted. Its bytes are those of
 * {@code bin_sketch}, so sketches from a stream and from a database merge. With the default options
 * and whole weights, neither the order of rows nor the way they were shared out changes them.
 *
 * <p>Not thread-safe: give each thread its own, and merge them. A row that is refused leaves the
 * sketch as it was.
 */
public final class Sketch {
  private final BufferedSketch rows;

  private Sketch(ColumnSketch sketch) {
    this.rows = new BufferedSketch(sketch);
  }

  /** An empty sketch with the default options. */
  public static Sketch create() {
    return create(BinOptions.NONE);
  }

  /** An empty sketch with options such as {@code special_codes} or {@code event}. */
  public static Sketch create(BinOptions options) {
    return new Sketch(new ColumnSketch(options.parse(Stage.SKETCH)));
  }

  /** Reads what {@link #toBytes} or {@code bin_sketch} wrote. More rows may be added to it. */
  public static Sketch fromBytes(byte[] bytes) {
    return new Sketch(ColumnSketch.fromBytes(bytes));
  }

  /** Adds a value without a target. It may be of any type that {@link Binning#binOf} takes. */
  public void add(@Nullable Object value) {
    rows.add(value, false, null, null);
  }

  /**
   * Adds a value and its target.
   *
   * @param target a boolean, 0 or 1, or any value under the option {@code event}; null if unknown
   */
  public void add(@Nullable Object value, @Nullable Object target) {
    rows.add(value, true, target, null);
  }

  /** Adds a row that counts as {@code weight} rows, which must be 0 or more. */
  public void add(@Nullable Object value, @Nullable Object target, double weight) {
    rows.add(value, true, target, weight);
  }

  /** Adds numbers without a target, far faster than one by one. NaN is missing. */
  public void addAll(double[] values) {
    addColumns(values, null, null);
  }

  /** Adds numbers and their targets. NaN stands for null in both. */
  public void addAll(double[] values, double[] targets) {
    addColumns(values, targets, null);
  }

  /** Adds weighted rows. If one is refused, none is added. */
  public void addAll(double[] values, double[] targets, double[] weights) {
    addColumns(values, targets, weights);
  }

  /** Adds another sketch's rows. Both must have the same options and kind of column. */
  public void merge(Sketch other) {
    ColumnSketch theirs = other.rows.sketch();
    rows.merge(theirs.equals(rows.sketch()) ? ColumnSketch.fromBytes(toBytes()) : theirs);
  }

  /** The number of rows added or merged in, whatever their weight. */
  public long rows() {
    return rows.sketch().rows();
  }

  /**
   * The value below which this fraction of the rows lie, as from {@code bin_percentile}; empty if
   * there is no finite value.
   */
  public OptionalDouble percentile(double fraction) {
    return Optionals.of(SketchFunctions.percentile(rows.sketch(), fraction));
  }

  /**
   * For a sketch of a score and its target, the figures of {@code bin_performance} by their names,
   * such as {@code gini}. One that is undefined is NaN.
   */
  public Map<String, Double> performance(BinOptions options) {
    Map<String, Double> figures = new LinkedHashMap<>();
    Scores.withTarget(rows.sketch())
        .measures(options.parse(Stage.PERFORMANCE))
        .forEach((measure, amount) -> figures.put(measure.label(), amount));
    return Collections.unmodifiableMap(figures);
  }

  /** For a sketch of a score and its target, the bands of {@code bin_gains}, riskiest first. */
  public List<ScoreBand> gains(BinOptions options) {
    return Scores.withTarget(rows.sketch()).gains(options.parse(Stage.PERFORMANCE)).stream()
        .map(ScoreBand::new)
        .toList();
  }

  /** The form to store or send. */
  public byte[] toBytes() {
    return rows.sketch().toBytes();
  }

  /** Fits optimal bins if there is a target, and otherwise quantiles. */
  public Model fit() {
    return fit(BinOptions.NONE);
  }

  /** Fits a model of one variable, as {@code bin_fit} does. The sketch stays usable. */
  public Model fit(BinOptions options) {
    return new Model(BinModel.of(Fitter.fit(rows.sketch(), options.parse(Stage.FIT))));
  }

  private void addColumns(
      double[] values, double @Nullable [] targets, double @Nullable [] weights) {
    int size = values.length;
    rows.addAll(
        Rows.of(
            size,
            column(values, size),
            targets == null ? null : column(targets, size),
            weights == null ? null : column(weights, size)));
  }

  private static Column column(double[] numbers, int size) {
    if (numbers.length != size) {
      throw Errors.invalid(
          "the arrays have %s and %s items; give one target and weight for each value"
              .formatted(size, numbers.length));
    }
    return Column.ofNumbers(ValueType.NUMBER, numbers);
  }
}
