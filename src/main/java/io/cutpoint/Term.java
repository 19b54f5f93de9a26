package io.cutpoint;

import io.cutpoint.internal.model.Coefficient;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One term of a scorecard's regression: a row of {@code bin_coefficients}. Immutable. */
public final class Term {
  private final Coefficient term;

  Term(Coefficient term) {
    this.term = term;
  }

  /** The variable's name, or {@code (intercept)}. */
  public String name() {
    return term.name();
  }

  /** The change in the log-odds of an event for one unit of WoE; a sound one is negative. */
  public double coefficient() {
    return term.value();
  }

  /** Empty if the term was held at 0, being constant or collinear. */
  public OptionalDouble standardError() {
    return optional(term.stdError());
  }

  /** Of the two-sided Wald test that the coefficient is 0; empty if the term was held there. */
  public OptionalDouble pValue() {
    return optional(term.pValue());
  }

  /** Wrong sign, collinearity, separation or a failure to converge. */
  public List<String> warnings() {
    return term.warnings();
  }

  @Override
  public String toString() {
    return name() + "=" + coefficient();
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
