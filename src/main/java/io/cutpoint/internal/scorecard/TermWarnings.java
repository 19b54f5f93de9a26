package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** What a modeller should know of a regression's coefficients. */
final class TermWarnings {
  private static final double HIGH_INFLATION = 10;

  private TermWarnings() {}

  /** Of a regression whose next step would have moved some log-odds this far. */
  static String notConverged(int passes, double movement) {
    return "the regression did not converge in "
        + passes
        + " passes"
        + (movement > PlainRegression.RUNAWAY_STEP ? ", because of separation" : "")
        + "; do not rely on its coefficients or standard errors";
  }

  static List<String> of(double value, double inflation, double movement) {
    List<String> warnings = new ArrayList<>();
    if (movement > PlainRegression.RUNAWAY_STEP) {
      warnings.add(
          "separation: its bins help to predict some rows perfectly, so the coefficient has no finite best value; merge one-class bins, or exclude the variable if it leaks the target");
    }
    if (value > 0) {
      warnings.add(
          "wrong sign: the coefficient is positive, so bins that are safer on their own score as riskier; exclude this variable or one that it overlaps with");
    }
    if (inflation > HIGH_INFLATION) {
      warnings.add(
          "collinearity: the variance inflation factor is "
              + Math.round(inflation)
              + ", so the coefficient is unstable; exclude this variable or one that it overlaps with");
    }
    return warnings;
  }

  static List<String> ofDate(Variable variable) {
    ValueType type = variable.domain().type();
    return type != null && type.isTemporal()
        ? List.of(
            "date: later rows will gather in its last bin; exclude it, or turn it into an age at the time of scoring")
        : List.of();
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
    String cause =
        isConstant(variable)
            ? "constant: its WoE is the same in every row"
            : "collinearity: in these rows its WoE follows from the variables before it";
    return new Coefficient(
        variable.name(),
        0,
        null,
        null,
        List.of(cause + ", so its coefficient is held at 0; exclude it"));
  }
}
