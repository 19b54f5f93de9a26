package io.cutpoint.internal.binning.table;

import io.cutpoint.internal.binning.Outliers;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.SpecialGroup;
import io.cutpoint.internal.targets.TargetType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the filter that keeps a column's outliers out of its scans. */
final class OutlierScans {
  private final Outliers outliers;
  private final List<String> codes;
  private final Edges parts;

  /** Of each part, as {@link RowFilter} has them. */
  private final double[] bounds;

  private final List<Task<?>> tasks = new ArrayList<>();

  /**
   * @param sketch of all rows of a numerical column with values
   */
  OutlierScans(String column, @Nullable String target, ColumnSketch sketch, Options options) {
    outliers = new Outliers(options);
    codes = SpecialGroup.codesOf(sketch.settings().specials());
    parts = Edges.of(outliers.testsTarget() ? outliers.parts(sketch) : new double[0]);
    bounds = new double[2 * parts.slots()];
    if (!outliers.testsTarget() || target == null) {
      set(0, outliers.bounds(sketch));
      return;
    }
    Outliers ofTarget = outliers.ofTarget();
    Options amounts = Options.NONE.with(Option.TARGET_TYPE, TargetType.CONTINUOUS.label());
    for (int part = 0; part < parts.slots(); part++) {
      int own = part;
      double[] onlyOwn = new double[bounds.length];
      Arrays.setAll(
          onlyOwn, i -> (i % 2 == 0) == (i / 2 == own) ? -Double.MAX_VALUE : Double.MAX_VALUE);
      tasks.add(
          new Task<>(
              List.of(target, column),
              new SketchRequest(amounts),
              new RowFilter(parts, codes, false, true, onlyOwn),
              scan -> set(own, ofTarget.bounds(scan.sketch()))));
    }
  }

  private void set(int part, Outliers.Bounds found) {
    bounds[2 * part] = Math.max(found.low(), -Double.MAX_VALUE);
    bounds[2 * part + 1] = Math.min(found.high(), Double.MAX_VALUE);
  }

  /** What must be answered before the filter is known. */
  List<Task<?>> tasks() {
    return tasks;
  }

  RowFilter filter() {
    return new RowFilter(parts, codes, true, outliers.testsTarget(), bounds);
  }
}
