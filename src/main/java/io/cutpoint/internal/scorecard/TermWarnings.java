package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.additive.Newton;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import java.util.ArrayList;
import java.util.List;

/** What a modeller should know of a regression's coefficients. */
final class TermWarnings {
  private static final double HIGH_INFLATION = 10;

  private TermWarnings() {}

  /** Of a regression whose next step would have moved some log-odds this far. */
  static Warning notConverged(int passes, double movement) {
    return FindingCode.NOT_CONVERGED.warning(
        "the regression did not converge in "
            + passes
            + " passes"
            + (movement > Newton.RUNAWAY_STEP ? ", because of separation" : "")
            + "; do not rely on its coefficients or standard errors");
  }

  static List<Warning> of(double value, double inflation, double movement) {
    List<Warning> warnings = new ArrayList<>();
    if (movement > Newton.RUNAWAY_STEP) {
      warnings.add(
          FindingCode.SEPARATION.headed(
              "its bins help to predict some rows perfectly, so the coefficient has no finite best value; merge one-class bins, or exclude the variable if it leaks the target"));
    }
    if (value > 0) {
      warnings.add(
          FindingCode.WRONG_SIGN.headed(
              "the coefficient is positive, so bins that are safer on their own score as riskier; exclude this variable or one that it overlaps with"));
    }
    if (inflation > HIGH_INFLATION) {
      warnings.add(
          FindingCode.COLLINEARITY.headed(
              "the variance inflation factor is "
                  + Math.round(inflation)
                  + ", so the coefficient is unstable; exclude this variable or one that it overlaps with"));
    }
    return warnings;
  }

  static boolean isConstant(Variable variable) {
    return variable.bins().stream()
            .filter(bin -> bin.count() > 0)
            .map(ModelBin::woe)
            .distinct()
            .count()
        < 2;
  }

  /** The term of a variable that tells nothing of its own. */
  static Coefficient held(Variable variable) {
    String held = ", so its coefficient is held at 0; exclude it";
    Warning cause =
        isConstant(variable)
            ? FindingCode.CONSTANT.headed("its WoE is the same in every row" + held)
            : FindingCode.COLLINEARITY.headed(
                "in these rows its WoE follows from the variables before it" + held);
    return new Coefficient(variable.name(), 0, null, null, List.of(cause));
  }
}
