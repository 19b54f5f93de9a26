package io.cutpoint;

import io.cutpoint.internal.util.Errors;
import org.jspecify.annotations.Nullable;

/**
 * Something that a modeller should know of a model or of its validation: a row of {@code
 * bin_findings}.
 *
 * @param code says what was found, such as {@code leak}. Programs should test this, since the
 *     message may be reworded.
 * @param variable null if it is about the whole model
 * @param segment null if it is about all rows
 */
public record Finding(
    String code,
    Severity severity,
    @Nullable String variable,
    @Nullable String segment,
    String message) {
  /** How much a finding matters, in rising order. */
  public enum Severity {
    /** Good to know. */
    NOTE,
    /** Look at it before using the model. */
    WARNING,
    /** Do not use the model, or this variable, as it is. */
    PROBLEM
  }

  /** The message, after the name of the variable if there is one. */
  @Override
  public String toString() {
    return variable == null ? message : Errors.quote(variable) + ": " + message;
  }
}
