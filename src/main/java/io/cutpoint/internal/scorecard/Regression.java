package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to find a scorecard's coefficients, one scan at a time. */
interface Regression {
  /** The variables that the next scan reads, or that are left at the end. */
  List<Variable> variables();

  /** Null at the end. */
  @Nullable Task<?> next(List<String> columns, @Nullable Event event);

  /** Its variables have their log-odds, but no points. */
  Result result();

  /** What a regression found, and the variables that it dropped. */
  record Result(
      List<Variable> variables,
      Coefficient intercept,
      List<Coefficient> terms,
      RegressionRecord record,
      List<LeftOut> dropped) {
    /** Gives every row the overall odds. */
    static Result withoutVariables(Tally total, int passes, List<LeftOut> dropped) {
      Warning warning =
          FindingCode.NO_VARIABLES.warning(
              "no variable holds, so every row gets the same score; bin_diagnostics says why");
      return new Result(
          List.of(),
          new Coefficient(
              Coefficient.INTERCEPT,
              Math.log(total.events() / total.nonEvents()),
              null,
              null,
              List.of(warning)),
          List.of(),
          new RegressionRecord(true, passes, likelihoodOfRate(total), total),
          dropped);
    }
  }

  /** The log-likelihood of giving every row the overall event rate. */
  static double likelihoodOfRate(Tally total) {
    return total.events() * Math.log(total.eventRate())
        + total.nonEvents() * Math.log1p(-total.eventRate());
  }

  static void requireBothClasses(Tally total) {
    if (!total.hasBothClasses()) {
      String lacking =
          total.labelled() == 0
              ? "rows with a target and a weight"
              : total.events() == 0 ? "events" : "non-events";
      throw Errors.fitFailed(
          "the relation has no "
              + lacking
              + ", and a scorecard needs both classes; check the target and the option \"event\"");
    }
  }
}
