package io.cutpoint.internal.binning;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.function.Supplier;

/**
 * The option {@code on_failure}: a fit that cannot be made is an error, or a variable without bins.
 */
public final class FitFailures {
  private FitFailures() {}

  /** Runs a fit, or a later step of one. */
  public static Variable guarded(Options options, boolean hasTarget, Supplier<Variable> fit) {
    try {
      return fit.get();
    } catch (CutpointException e) {
      boolean aboutTheFit =
          switch (e.reason()) {
            case FIT_FAILED, INVALID_INPUT, LIMIT_EXCEEDED -> true;
            case DAMAGED, DATA_CHANGED, CANCELLED, ENVIRONMENT -> false;
          };
      if (!aboutTheFit) {
        throw e;
      }
      return failure(options, hasTarget, e);
    }
  }

  /** Throws the failure, or returns it as a status if the options ask for that. */
  private static Variable failure(Options options, boolean hasTarget, CutpointException failure) {
    if (options.is(Option.ON_FAILURE, "status")) {
      return failed(
          options, hasTarget, FindingCode.FAILED.warning(String.valueOf(failure.getMessage())));
    }
    if (!options.has(Option.NAME)) {
      throw failure;
    }
    String name = Errors.quote(options.text(Option.NAME));
    throw new CutpointException(failure.reason(), name + ": " + failure.getMessage(), failure);
  }

  public static Variable failed(Options options, boolean hasTarget, Warning cause) {
    Method method = Fitter.methodOf(options, hasTarget);
    FitRecord fit = FitRecord.of(method, Status.FAILED, Fitter.recorded(options), null);
    return Variable.failed(options.text(Option.NAME), fit.plus(List.of(cause)));
  }
}
