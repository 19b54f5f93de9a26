package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.scan.Task;
import io.cutpoint.internal.sketch.ColumnSketch;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fits one column exactly: a sketch first, then probes until the fit has no open question. */
final class ColumnFit {
  private final String column;
  private final Options options;
  private final int budget;
  private final boolean mayBeIdentifier;
  private boolean isSerial;
  private @Nullable Task<?> next;
  private @Nullable Variable result;

  /** Of the test that the column is noise; NaN if it was not tested. */
  private double pValue = Double.NaN;

  /** The fit of a doubtful column, in case its table speaks for it. */
  private @Nullable Variable asSignal;

  /**
   * @param budget the finer cells that one probe may make
   * @param mayBeIdentifier whether to skip the column if it looks like one
   */
  ColumnFit(String column, Options options, int budget, boolean mayBeIdentifier) {
    this.column = column;
    this.options = options;
    this.budget = budget;
    this.mayBeIdentifier = mayBeIdentifier;
    next = new Task<>(List.of(column), new SketchRequest(options), scan -> begin(scan.sketch()));
  }

  /** Null once the fit is done. */
  @Nullable Task<?> next() {
    return next;
  }

  double pValue() {
    return pValue;
  }

  /** The variable, if a column has a signal below this p-value. */
  Variable result(double level) {
    return asSignal != null && pValue < level ? asSignal : Objects.requireNonNull(result);
  }

  void finish(Variable variable) {
    next = null;
    result = variable;
  }

  private void begin(ColumnSketch sketch) {
    isSerial = mayBeIdentifier && Identifiers.looksLikeSerialNumber(column, sketch);
    if ((isSerial && options.flag(Option.ROBUST))
        || (mayBeIdentifier && Identifiers.looksLikeOne(column, sketch))) {
      finish(Fitter.failed(options, false, Identifiers.REASON));
    } else {
      tryToFit(new ScannedDistribution(sketch));
    }
  }

  private void tryToFit(ScannedDistribution values) {
    try {
      Variable variable =
          Fitter.fit(
              values.sketch(),
              values,
              options,
              found -> {
                pValue = found;
                return found < Signal.LEVEL;
              });
      if (options.flag(Option.ROBUST) && pValue >= Signal.LEVEL && pValue < Signal.LAXEST_LEVEL) {
        asSignal = Fitter.fit(values.sketch(), values, options, found -> true);
      }
      String doubt =
          Verdict.IDENTIFIER.warning(
              "it looks like a serial number, which says nothing of later rows; exclude it");
      finish(
          isSerial && variable.domain().hasTarget()
              ? variable.withFit(variable.fit().plus(List.of(doubt)))
              : variable);
    } catch (ScannedDistribution.ScanNeeded needed) {
      if (options.flag(Option.EXACT_PERCENTILES)) {
        values.want(ValueStatistics.percentileRanks(values.sketched().weight()));
      }
      // As objects, the cells of a wide table would fill the heap while they wait.
      byte[] waiting = values.toBytes();
      next =
          new Task<>(
              List.of(column),
              values.nextProbe(budget),
              scan -> tryToFit(ScannedDistribution.fromBytes(waiting).learn(scan.probe())));
    }
  }
}
