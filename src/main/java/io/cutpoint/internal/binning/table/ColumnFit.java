package io.cutpoint.internal.binning.table;

import io.cutpoint.internal.binning.FitFailures;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Outliers;
import io.cutpoint.internal.binning.SeparateBins;
import io.cutpoint.internal.binning.ValueStatistics;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.sketch.ColumnSketch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fits one column exactly: a sketch first, then probes until the fit has no open question. */
final class ColumnFit {
  private final String column;
  private final @Nullable String target;
  private final Options options;
  private final int budget;
  private final boolean mayBeIdentifier;
  private boolean isSerial;
  private boolean showsRepeatedRows;

  /** Gives the tasks of the next scan, once those before are answered. */
  private Supplier<List<Task<?>>> next;

  private @Nullable Variable result;

  /** Null unless the fit has left its percentiles to further scans. */
  private @Nullable PercentileSearch percentiles;

  /** Keeps outliers out; null unless they are to be. */
  private @Nullable RowFilter filter;

  private double outliers;

  /** Of the test that the column is noise; NaN if it was not tested. */
  private double pValue = Double.NaN;

  /** The fit of a doubtful column, in case its table speaks for it. */
  private @Nullable Variable asSignal;

  /**
   * @param budget the finer cells that one probe may make
   * @param mayBeIdentifier whether to skip the column if it looks like one
   */
  ColumnFit(
      String column,
      @Nullable String target,
      Options options,
      int budget,
      boolean mayBeIdentifier) {
    this.column = column;
    this.target = target;
    this.options = options;
    this.budget = budget;
    this.mayBeIdentifier = mayBeIdentifier;
    next = () -> List.of(sketch(this::begin));
  }

  /** None once the fit is done. */
  List<Task<?>> tasks() {
    List<Task<?>> tasks = new ArrayList<>(next.get());
    if (percentiles != null) {
      tasks.addAll(percentiles.tasks(column, filter, budget));
    }
    return tasks;
  }

  double pValue() {
    return pValue;
  }

  /** The variable, if a column has a signal below this p-value. */
  Variable result(double level) {
    Variable variable =
        asSignal != null && pValue < level ? asSignal : Objects.requireNonNull(result);
    variable = percentiles == null ? variable : percentiles.applyTo(variable);
    variable = showsRepeatedRows ? RepeatedRows.noted(variable) : variable;
    return filter == null ? variable : Outliers.noted(variable, outliers);
  }

  void finish(Variable variable) {
    next = List::of;
    result = variable;
  }

  private Task<?> sketch(Consumer<ColumnSketch> then) {
    return new Task<>(
        List.of(column), new SketchRequest(options), filter, scan -> then.accept(scan.sketch()));
  }

  private void begin(ColumnSketch sketch) {
    showsRepeatedRows = RepeatedRows.show(column, sketch);
    isSerial = mayBeIdentifier && Identifiers.looksLikeSerialNumber(column, sketch);
    if ((isSerial && options.flag(Option.ROBUST))
        || (mayBeIdentifier && Identifiers.looksLikeOne(column, sketch))) {
      finish(FitFailures.failed(options, false, Identifiers.SKIPPED));
    } else if (options.has(Option.OUTLIER_DETECTOR) && !sketch.histogram().isEmpty()) {
      dropOutliers(new OutlierScans(column, target, sketch, options), sketch.total().total());
    } else {
      tryToFit(new ScannedDistribution(sketch));
    }
  }

  private void dropOutliers(OutlierScans scans, double before) {
    Supplier<List<Task<?>>> again =
        () -> {
          filter = scans.filter();
          return List.of(
              sketch(
                  kept -> {
                    outliers = Math.max(0, before - kept.total().total());
                    tryToFit(new ScannedDistribution(kept));
                  }));
        };
    next =
        scans.tasks().isEmpty()
            ? again
            : () -> {
              next = again;
              return scans.tasks();
            };
  }

  private void tryToFit(ScannedDistribution values) {
    boolean isStable = options.has(Option.STABLE_BY);
    Options pooled = isStable ? options.without(Option.MISSING_BIN, Option.SPECIAL_BIN) : options;
    try {
      Variable variable =
          Fitter.fit(
              values.sketch(),
              values,
              options.is(Option.METHOD, "optimal") ? pooled : options,
              found -> {
                pValue = found;
                return found < Signal.LEVEL;
              });
      if (options.flag(Option.ROBUST)
          && !isStable
          && pValue >= Signal.LEVEL
          && pValue < Signal.LAXEST_LEVEL) {
        asSignal = Fitter.fit(values.sketch(), values, options, found -> true);
      }
      Warning doubt =
          FindingCode.IDENTIFIER.headed(
              "it looks like a serial number, which says nothing of later rows; exclude it");
      finish(isSerial && variable.domain().hasTarget() ? variable.plus(List.of(doubt)) : variable);
      if (options.flag(Option.EXACT_PERCENTILES)
          && values.defersPercentiles()
          && variable.statistics().containsKey(Statistic.PERCENTILE_ERROR)) {
        percentiles = new PercentileSearch(values.sketch());
      }
      if (isStable && !variable.isFailed() && variable.fit().method() == Method.OPTIMAL) {
        steady(Objects.requireNonNull(result), values.sketch());
      }
    } catch (ScannedDistribution.ScanNeeded needed) {
      if (options.flag(Option.EXACT_PERCENTILES)) {
        values.want(ValueStatistics.percentileRanks(values.sketched().weight()));
      }
      // As objects, the cells of a wide table would fill the heap while they wait.
      byte[] waiting = values.toBytes();
      Task<?> probe =
          new Task<>(
              List.of(column),
              values.nextProbe(budget),
              filter,
              scan -> tryToFit(ScannedDistribution.fromBytes(waiting).learn(scan.probe())));
      next = () -> List.of(probe);
    }
  }

  private void steady(Variable pooled, ColumnSketch sketch) {
    if (pooled.fittedBins().size() < 2) {
      finish(SeparateBins.place(pooled, options));
      return;
    }
    Task<?> periods =
        new StableFit(options, pooled, StableFit.candidates(sketch, options))
            .task(column, options.text(Option.STABLE_BY), this::finish);
    next = () -> List.of(periods);
  }
}
