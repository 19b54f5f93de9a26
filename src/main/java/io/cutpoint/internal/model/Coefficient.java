package io.cutpoint.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;

/**
 * One term of a scorecard's regression.
 *
 * @param stdError null if the term was held at 0, or the regression gives none that means anything
 * @param vif the variance inflation factor; null for the intercept and a term held at 0
 * @param baseline the points that reasons are measured against, if not the safest bin's
 */
public record Coefficient(
    String name,
    double value,
    @Nullable Double stdError,
    @Nullable Double vif,
    List<Warning> warnings,
    @Nullable Double baseline) {
  public static final String INTERCEPT = "(intercept)";

  public Coefficient {
    warnings = List.copyOf(warnings);
  }

  public Coefficient(
      String name,
      double value,
      @Nullable Double stdError,
      @Nullable Double vif,
      List<Warning> warnings) {
    this(name, value, stdError, vif, warnings, null);
  }

  public Coefficient withBaseline(@Nullable Double points) {
    return new Coefficient(name, value, stdError, vif, warnings, points);
  }

  public Coefficient shifted(double amount) {
    return new Coefficient(name, value + amount, stdError, vif, warnings, baseline);
  }

  public Coefficient plus(List<Warning> moreWarnings) {
    List<Warning> all = Stream.concat(warnings.stream(), moreWarnings.stream()).toList();
    return new Coefficient(name, value, stdError, vif, all, baseline);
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
    return Warning.joined(warnings);
  }
}
