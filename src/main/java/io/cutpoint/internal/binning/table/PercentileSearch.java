package io.cutpoint.internal.binning.table;

import io.cutpoint.internal.binning.ValueStatistics;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.ProbeRequest;
import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.sketch.SketchSettings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the percentiles of a fitted column exact by further scans. It keeps only the cells that
 * they lie in, so a wide table's columns can wait together.
 */
final class PercentileSearch {
  /** A percentile that is known to have this rank among the rows of a cell. */
  private record Hidden(Statistic percentile, Cell cell, double rank) {}

  private final SketchSettings settings;
  private final Map<Statistic, Double> found = new EnumMap<>(Statistic.class);

  /** In ascending order. */
  private final List<Hidden> hidden = new ArrayList<>();

  PercentileSearch(ColumnSketch sketch) {
    settings = sketch.settings();
    Histogram cells = sketch.histogram();
    double[] ranks = ValueStatistics.percentileRanks(cells.weight());
    for (int i = 0; i < ranks.length; i++) {
      look(ValueStatistics.PERCENTILES.get(i), cells, ranks[i]);
    }
  }

  private void look(Statistic percentile, Histogram cells, double rank) {
    if (cells.resolves(rank)) {
      found.put(percentile, cells.valueAt(rank));
    } else {
      int at = cells.cellAt(rank);
      hidden.add(new Hidden(percentile, cells.cells().get(at), rank - cells.weightBelow(at)));
    }
  }

  /** None once they are exact. */
  List<Task<?>> tasks(String column, @Nullable RowFilter filter, int budget) {
    List<Cell> wanted = hidden.stream().map(Hidden::cell).distinct().toList();
    return wanted.isEmpty()
        ? List.of()
        : List.of(
            new Task<>(
                List.of(column),
                ProbeRequest.of(settings, null, wanted, budget),
                filter,
                scan -> lookInto(scan.probe().finer())));
  }

  private void lookInto(Histogram finer) {
    List<Hidden> before = List.copyOf(hidden);
    hidden.clear();
    before.forEach(each -> look(each.percentile(), finer.within(each.cell()), each.rank()));
  }

  Variable applyTo(Variable variable) {
    if (variable.isFailed()) {
      return variable;
    }
    Map<Statistic, Double> statistics = new HashMap<>(variable.statistics());
    statistics.putAll(found);
    statistics.remove(Statistic.PERCENTILE_ERROR);
    return variable.withStatistics(statistics);
  }
}
