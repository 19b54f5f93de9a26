package io.cutpoint.internal.model;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;

/**
 * One term of a scorecard's regression.
 *
 * @param stdError null if the term was held at 0
 * @param vif the variance inflation factor; null for the intercept and a term held at 0
 */
public record Coefficient(
    String name,
    double value,
    @Nullable Double stdError,
    @Nullable Double vif,
    List<String> warnings) {
  public static final String INTERCEPT = "(intercept)";

  public Coefficient {
    warnings = List.copyOf(warnings);
  }

  public @Nullable Double z() {
    return stdError == null || stdError <= 0 ? null : (Double) (value / stdError);
  }

  /** Of the two-sided Wald test that the coefficient is 0. */
  public @Nullable Double pValue() {
    Double z = z();
    return z == null ? null : (Double) Erfc.value(Math.abs(z) / Math.sqrt(2));
  }

  public @Nullable String message() {
    return warnings.isEmpty() ? null : String.join(". ", warnings);
  }
}
