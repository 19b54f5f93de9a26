package io.cutpoint.internal.function;

import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.ValueStatistics;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.scan.SketchScan;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import org.jspecify.annotations.Nullable;

/** The scalar functions on sketches. */
public final class SketchFunctions {
  private SketchFunctions() {}

  public static String fit(byte[] sketch, @Nullable String options) {
    Options parsed = Options.parse(options, Stage.FIT);
    return ModelWriter.write(BinModel.of(Fitter.fit(ColumnSketch.fromBytes(sketch), parsed)));
  }

  /** A NULL side is a sketch of no rows. */
  public static byte @Nullable [] union(byte @Nullable [] left, byte @Nullable [] right) {
    if (left == null && right == null) {
      return null;
    }
    Scan union = new SketchScan(Options.NONE);
    if (left != null) {
      union.merge(left);
    }
    if (right != null) {
      union.merge(right);
    }
    return union.state();
  }

  public static @Nullable Double percentile(byte[] sketch, double fraction) {
    return percentile(ColumnSketch.fromBytes(sketch), fraction);
  }

  /** Null if the sketch has no finite value. */
  public static @Nullable Double percentile(ColumnSketch sketch, double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw Errors.invalid(
          "the fraction is " + Decimals.text(fraction) + "; it must be from 0 to 1, such as 0.95");
    }
    if (sketch.isCategorical()) {
      throw Errors.invalid("a categorical sketch has no percentiles; sketch a numerical column");
    }
    Histogram cells = sketch.histogram();
    return cells.isEmpty()
        ? null
        : (Double) cells.valueAt(ValueStatistics.rank(fraction, cells.weight()));
  }

  public static String describe(byte[] bytes) {
    ColumnSketch sketch = ColumnSketch.fromBytes(bytes);
    Histogram cells = sketch.histogram();
    boolean empty = cells.isEmpty();
    JsonObject json = new JsonObject();
    json.addProperty(
        "kind", sketch.isCategorical() ? "categories" : sketch.settings().kind().label());
    json.addProperty("value_type", sketch.type() == null ? null : sketch.type().label());
    json.add("count", Json.number(sketch.ordinary().total()));
    json.add("missing", Json.number(sketch.missing().total()));
    json.add("special", Json.number(Tally.sum(sketch.specials()).total()));
    json.add("min", Json.number(empty ? null : (Double) cells.min()));
    json.add("max", Json.number(empty ? null : (Double) cells.max()));
    double error = empty ? 0 : (cells.error() + cells.heaviestMixedCell()) / cells.weight();
    json.add("error_bound", Json.number(sketch.hasTooManyCategories() ? 1 : error));
    json.addProperty("exact", error == 0 && !sketch.hasTooManyCategories());
    Tally total = sketch.total();
    if (sketch.settings().target() == TargetType.BINARY) {
      json.add("non_events", Json.number(total.nonEvents()));
      json.add("events", Json.number(total.events()));
    } else {
      json.addProperty("target_type", sketch.settings().target().label());
    }
    json.addProperty("rows", sketch.rows());
    json.addProperty("bytes", bytes.length);
    return json.toString();
  }
}
