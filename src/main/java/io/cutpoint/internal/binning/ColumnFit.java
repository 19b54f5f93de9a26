package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.Variable;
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
  private @Nullable Task<?> next;
  private @Nullable Variable result;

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

  Variable result() {
    return Objects.requireNonNull(result);
  }

  void finish(Variable variable) {
    next = null;
    result = variable;
  }

  private void begin(ColumnSketch sketch) {
    if (mayBeIdentifier && Identifiers.looksLikeOne(column, sketch)) {
      finish(Fitter.failed(options, false, Identifiers.REASON));
    } else {
      tryToFit(new ScannedDistribution(sketch));
    }
  }

  private void tryToFit(ScannedDistribution values) {
    try {
      finish(Fitter.fit(values.sketch(), values, options));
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
