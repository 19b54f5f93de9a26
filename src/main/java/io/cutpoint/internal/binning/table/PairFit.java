package io.cutpoint.internal.binning.table;

import com.google.gson.JsonArray;
import io.cutpoint.internal.binning.BinChecks;
import io.cutpoint.internal.binning.FitFailures;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.binning.SeparateBins;
import io.cutpoint.internal.binning.WoeScores;
import io.cutpoint.internal.binning.optimal.Placement;
import io.cutpoint.internal.binning.optimal.Rectangles;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Pair;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.ModelRequest;
import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.scan.SegmentScans;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.SpecialGroup;
import io.cutpoint.internal.solver.Rectangle;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fits rectangles over two columns: one scan cuts each into pre-bins, and another counts the grid.
 */
final class PairFit {
  /** These are about the neighbours of one column's bins, or about one column's values. */
  static final List<Option> OF_ONE_COLUMN =
      List.of(
          Option.MONOTONIC_TREND,
          Option.MAX_N_PREBINS,
          Option.MIN_PREBIN_SIZE,
          Option.PREBINNING_METHOD,
          Option.MIN_EVENT_RATE_DIFF,
          Option.MIN_MEAN_DIFF,
          Option.MAX_PVALUE,
          Option.USER_SPLITS,
          Option.SPLIT_DIGITS,
          Option.CAT_CUTOFF,
          Option.CAT_UNKNOWN,
          Option.CATEGORY_ORDER,
          Option.CLASS_WEIGHT,
          Option.OUTLIER_DETECTOR,
          Option.STABLE_BY,
          Option.ROBUST);

  private final Options options;

  /** Of each column, with its name. */
  private final List<Options> columns;

  /** Of each column where the other is ordinary, and then of the first in all rows. */
  private final ColumnSketch[] sketches = new ColumnSketch[3];

  private boolean hasAsked;
  private @Nullable Variable result;

  PairFit(Options options, List<Options> columns) {
    if (TargetType.of(options) == TargetType.MULTICLASS) {
      throw TargetType.MULTICLASS.refusal("a pair");
    }
    this.options =
        options.without(OF_ONE_COLUMN.toArray(Option[]::new)).with(Option.METHOD, "optimal");
    this.columns = columns;
  }

  /** None once the fit is done. */
  List<Task<?>> tasks() {
    if (!hasAsked) {
      hasAsked = true;
      return List.of(
          sketch(0),
          sketch(1),
          new Task<>(
              List.of(name(0)),
              new SketchRequest(columns.get(0)),
              scan -> sketches[2] = scan.sketch()));
    } else if (result != null) {
      return List.of();
    }
    Variable grid = FitFailures.guarded(options, true, this::grid);
    if (grid.isFailed()) {
      result = grid;
      return List.of();
    }
    ModelRequest cells = new ModelRequest(BinModel.of(grid), Event.of(options), Segmentation.NONE);
    return List.of(
        new Task<>(
            List.of(name(0), name(1)),
            cells,
            scans -> result = FitFailures.guarded(options, true, () -> tiled(scans))));
  }

  Variable result() {
    return Objects.requireNonNull(result);
  }

  private String name(int column) {
    return columns.get(column).text(Option.NAME);
  }

  private Task<?> sketch(int column) {
    RowFilter filter =
        RowFilter.ofOrdinary(
            SpecialGroup.parse(columns.get(1 - column).json(Option.SPECIAL_CODES)));
    return new Task<>(
        List.of(name(column), name(1 - column)),
        new SketchRequest(columns.get(column)),
        filter,
        scan -> sketches[column] = scan.sketch());
  }

  /** A variable with a bin for each cell. */
  private Variable grid() {
    if (sketches[0].ordinary().freedom() == 0) {
      throw Errors.fitFailed(
          "the rows in which both columns have ordinary values do not differ in their target; check the columns and the target");
    }
    Pair pair = new Pair(axis(0, Rectangles.Axis.X), axis(1, Rectangles.Axis.Y));
    Domain domain = new Domain(true, ValueType.TEXT, pair.first().domain().target(), pair);
    FitRecord fit = FitRecord.of(Method.OPTIMAL, Status.OK, Fitter.recorded(options), null);
    List<Rectangle> cells =
        Rectangle.all(pair.columns(), pair.rows()).stream()
            .filter(area -> area.cells(pair.rows()).length == 1)
            .toList();
    return Variable.withoutBins(options.text(Option.NAME), domain, fit)
        .uncounted(pair.partition(cells));
  }

  private Variable axis(int column, Rectangles.Axis axis) {
    JsonArray preBins = axis.preBins(sketches[column], options, sketches[2].total().labelled());
    Variable fitted =
        Fitter.fit(
            sketches[column],
            Options.NONE
                .with(Option.NAME, name(column))
                .with(Option.METHOD, "fixed")
                .with(Option.EMPTY_BINS, "keep")
                .with(Option.USER_SPLITS, preBins));
    return fitted.withFit(fitted.fit().withWarnings(List.of())).withStatistics(Map.of());
  }

  private Variable tiled(SegmentScans scans) {
    Variable grid = Recount.of(scans.whole().counts().get(0));
    Pair pair = Objects.requireNonNull(grid.domain().pair());
    List<Tally> counted = grid.counts().tallies();
    int cells = pair.columns() * pair.rows();
    Placement<Rectangle> placed =
        new Rectangles(options, grid.total())
            .place(counted.subList(0, cells), pair.columns(), pair.rows());
    List<Tally> tallies = new ArrayList<>();
    placed.cuts().forEach(area -> tallies.add(Rectangles.tallyOf(area, counted, pair.rows())));
    tallies.addAll(counted.subList(cells, counted.size()));

    Partition partition = pair.partition(placed.cuts());
    BinCounts counts = new BinCounts(tallies, 0, ClassWeights.NONE);
    String weight = options.textOrNull(Option.WEIGHT);
    FitRecord fit =
        FitRecord.of(Method.OPTIMAL, placed.status(), Fitter.recorded(options), weight)
            .plus(grid.fit().without(BinChecks::isOfOneClassBin).warnings());
    Variable variable = WoeScores.scored(grid.withFit(fit), partition, counts, options);
    return SeparateBins.place(
        variable
            .plus(placed.warnings())
            .plus(BinChecks.ofSignal(variable))
            .plus(BinChecks.ofOneClassBins(variable)),
        options);
  }
}
