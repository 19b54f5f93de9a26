package io.cutpoint.internal.editor;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.editor.ValueAxis.Scale;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Json;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One variable's rows as a sketch in memory, which counts or fits any bins without a scan. */
final class SketchedColumn {
  private final ColumnSketch sketch;
  private final Distribution values;
  private final NavigableMap<String, Tally> categories;
  private Scale scale;

  private @Nullable Counted last;

  private record Counted(Variable given, Variable counted) {}

  SketchedColumn(Variable variable, ColumnSketch sketch) {
    this.sketch = sketch;
    this.values = new Distribution(sketch);
    this.categories = variable.domain().categorical() ? sketch.categories() : new TreeMap<>();
    this.scale =
        hasAxis() ? ValueAxis.scaleFor(values, variable.partition().splits()) : Scale.VALUE;
  }

  Distribution values() {
    return values;
  }

  Tally total() {
    return sketch.total();
  }

  Tally ofCategory(String name) {
    return categories.getOrDefault(name, Tally.ZERO);
  }

  private boolean hasAxis() {
    return !values.sketched().isEmpty();
  }

  void use(Scale chosen) {
    scale = chosen;
  }

  /** Null unless the column has finite numbers. */
  @Nullable ValueAxis axis(Variable variable) {
    return hasAxis() ? ValueAxis.of(values, scale, variable.partition().splits()) : null;
  }

  /** Whether the variable's totals are those of these rows. */
  boolean wasCountedIn(Variable variable) {
    return Tally.sum(variable.counts().unweighted()).isCloseTo(sketch.total());
  }

  /** With the counts of these rows: its own if they are, else the sketch's. */
  Variable counted(Variable variable) {
    if (variable.hasExactCounts()
        && variable.counts().classWeights().equals(ClassWeights.NONE)
        && wasCountedIn(variable)) {
      return variable;
    } else if (last == null || !last.given().equals(variable)) {
      last = new Counted(variable, estimated(variable));
    }
    return last.counted();
  }

  Variable estimated(Variable variable) {
    return Recount.estimated(variable, sketch, values);
  }

  /** Keeps the exact counts that a scan has found for a variable, for as long as it stays so. */
  void remember(Variable variable, Variable exact) {
    last = new Counted(variable, exact);
  }

  /** The edit that gives a variable the best bins under changed constraints. */
  JsonObject refitted(Variable variable, JsonObject constraints) {
    Options options =
        Options.of(variable.fit().options(), Stage.FIT)
            .overriddenBy(constraints, Stage.FIT)
            .with(Option.METHOD, "optimal")
            .with(Option.NAME, variable.name());
    Variable fitted = Fitter.fit(sketch, options.without(Option.ON_FAILURE));
    JsonArray cuts = new JsonArray();
    for (ModelBin bin : fitted.fittedBins()) {
      Double lower = bin.lower();
      if (bin.kind() == BinKind.CATEGORIES) {
        cuts.add(Json.texts(bin.categories()));
      } else if (lower != null) {
        cuts.add(VariableView.spelled(variable.unit(), lower));
      }
    }
    JsonObject edit = new JsonObject();
    edit.addProperty("variable", variable.name());
    edit.add(variable.domain().categorical() ? "groups" : "splits", cuts);
    edit.add("options", constraints);
    return edit;
  }
}
