package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** Reads the coefficients off a finished regression, with what a modeller should know of each. */
final class Diagnosis {
  private static final double HIGH_INFLATION = 10;

  private Diagnosis() {}

  static Coefficient intercept(Estimate fit) {
    List<String> warnings = new ArrayList<>();
    if (!fit.hasConverged()) {
      warnings.add(
          "the regression did not converge in "
              + fit.passes()
              + " passes"
              + (fit.largestMovement() > Regression.RUNAWAY_STEP ? ", because of separation" : "")
              + "; do not rely on its coefficients or standard errors");
    }
    return new Coefficient(
        Coefficient.INTERCEPT, fit.coefficient(0), Math.sqrt(fit.variances()[0]), null, warnings);
  }

  static Coefficient term(Estimate fit, int term, Variable variable) {
    if (fit.isHeld(term)) {
      return new Coefficient(variable.name(), 0, null, null, List.of(whyHeld(variable)));
    }
    double value = fit.coefficient(term);
    double inflation = fit.inflation()[term];
    List<String> warnings = new ArrayList<>();
    if (fit.movement(term) > Regression.RUNAWAY_STEP) {
      warnings.add(
          "separation: its bins help to predict some rows perfectly, so the coefficient has no"
              + " finite best value; merge one-class bins, or exclude the variable if it leaks the"
              + " target");
    }
    if (value > 0) {
      warnings.add(
          "wrong sign: the coefficient is positive, so bins that are safer on their own score as"
              + " riskier; exclude this variable or one that it overlaps with");
    }
    if (inflation > HIGH_INFLATION) {
      warnings.add(
          "collinearity: the variance inflation factor is "
              + Math.round(inflation)
              + ", so the coefficient is unstable; exclude this variable or one that it overlaps"
              + " with");
    }
    return new Coefficient(
        variable.name(), value, Math.sqrt(fit.variances()[term]), inflation, warnings);
  }

  private static String whyHeld(Variable variable) {
    long levels =
        variable.bins().stream()
            .filter(bin -> bin.count() > 0)
            .map(ModelBin::woe)
            .distinct()
            .count();
    return (levels < 2
            ? "constant: its WoE is the same in every row"
            : "collinearity: in these rows its WoE follows from the variables before it")
        + ", so its coefficient is held at 0; exclude it";
  }
}
