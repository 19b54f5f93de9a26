package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.additive.Family;
import io.cutpoint.internal.additive.Newton;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.AdditiveModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scan.Response;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to find a scorecard's coefficients, one scan at a time. */
interface Regression {
  int MOST_PASSES = 40;

  /** The variables that the next scan reads, or that are left at the end. */
  List<Variable> variables();

  /** Null at the end. */
  @Nullable Task<?> next(List<String> columns, Response response);

  /** Its variables have their log-odds, but no points. */
  Result result();

  /** What a regression found, and the variables that it dropped. */
  record Result(AdditiveModel model, RegressionRecord record, List<LeftOut> dropped) {
    static Result of(
        double intercept,
        @Nullable Double stdError,
        List<ModelTerm> terms,
        Newton.Step last,
        int passes,
        Tally total,
        List<LeftOut> dropped) {
      List<Warning> warnings =
          last.hasConverged()
              ? List.of()
              : List.of(TermWarnings.notConverged(passes, last.length()));
      return new Result(
          new AdditiveModel(
              Family.BINOMIAL,
              new Coefficient(Coefficient.INTERCEPT, intercept, stdError, null, warnings),
              terms),
          new RegressionRecord(last.hasConverged(), passes, last.logLikelihood(), total),
          dropped);
    }

    /** Gives every row the overall odds. */
    static Result withoutVariables(Tally total, int passes, List<LeftOut> dropped) {
      Warning warning =
          FindingCode.NO_VARIABLES.warning(
              "no variable holds, so the model cannot score; bin_diagnostics says why");
      return new Result(
          new AdditiveModel(
              Family.BINOMIAL,
              new Coefficient(
                  Coefficient.INTERCEPT, logOddsOf(total), null, null, List.of(warning)),
              List.of()),
          new RegressionRecord(true, passes, likelihoodOfRate(total), total),
          dropped);
    }
  }

  /** The log-likelihood of giving every row the overall event rate. */
  static double likelihoodOfRate(Tally total) {
    return total.events() * Math.log(total.eventRate())
        + total.nonEvents() * Math.log1p(-total.eventRate());
  }

  static double logOddsOf(Tally total) {
    return total.hasBothClasses() ? Math.log(total.events() / total.nonEvents()) : 0;
  }

  /** The rows of the rarer class, of which there must be some. */
  static double rarerClass(Tally total) {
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
    return Math.min(total.events(), total.nonEvents());
  }
}
