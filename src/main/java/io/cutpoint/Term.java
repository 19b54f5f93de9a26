package io.cutpoint;

import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.Warning;
import java.util.List;
import java.util.OptionalDouble;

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

  /** Empty if the term was held at 0, or after a penalty or steps. */
  public OptionalDouble standardError() {
    return Optionals.of(term.stdError());
  }

  /** Of the two-sided Wald test that the coefficient is 0; empty without a standard error. */
  public OptionalDouble pValue() {
    return Optionals.of(term.pValue());
  }

  /** Wrong sign, collinearity, separation or a failure to converge. */
  public List<String> warnings() {
    return Warning.messages(term.warnings());
  }

  @Override
  public String toString() {
    return name() + "=" + coefficient();
  }
}
