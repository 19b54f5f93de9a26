package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.ProbeRequest;
import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.scan.Task;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.sketch.SketchSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the percentiles of a fitted column exact by further scans. It keeps only the cells that
 * they lie in, so a wide table's columns can wait together.
 */
final class PercentileSearch {
  private final SketchSettings settings;
  private final double weight;
  private final double[] ranks;
  private Histogram cells;

  PercentileSearch(ColumnSketch sketch) {
    settings = sketch.settings();
    weight = sketch.histogram().weight();
    ranks = ValueStatistics.percentileRanks(weight);
    cells = sketch.histogram().around(ranks);
  }

  /** None once they are exact. */
  List<Task<?>> tasks(String column, @Nullable RowFilter filter, int budget) {
    List<Cell> wanted = cells.hiding(ranks);
    return wanted.isEmpty()
        ? List.of()
        : List.of(
            new Task<>(
                List.of(column),
                ProbeRequest.of(settings, null, wanted, budget),
                filter,
                scan -> cells = cells.refinedBy(scan.probe().finer()).around(ranks)));
  }

  Variable applyTo(Variable variable) {
    if (variable.isFailed()) {
      return variable;
    }
    Map<Statistic, Double> statistics = new HashMap<>(variable.statistics());
    ValueStatistics.putPercentiles(cells, weight, statistics);
    return variable.withStatistics(statistics);
  }
}
