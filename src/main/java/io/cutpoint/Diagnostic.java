package io.cutpoint;

import io.cutpoint.internal.scorecard.ColumnVerdict;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a model says of one column that it considered: a row of {@code bin_diagnostics}. Immutable.
 */
public final class Diagnostic {
  /** How far the column can be trusted. */
  public enum Verdict {
    SOUND,
    /** No better than noise. */
    CHANCE,
    /** Much weaker than its information value says. */
    OVERFIT,
    /** Too good to be true. */
    LEAK,
    /** It names rows instead of describing them. */
    IDENTIFIER,
    /** It could not be binned. */
    FAILED
  }

  private final ColumnVerdict column;

  Diagnostic(ColumnVerdict column) {
    this.column = column;
  }

  /** The column's name. */
  public String variable() {
    return column.variable().name();
  }

  /** The information value; empty without bins or a target. */
  public OptionalDouble iv() {
    return Optionals.of(column.iv());
  }

  /** The information value under cross-validation; empty unless the fit was robust. */
  public OptionalDouble cvIv() {
    return Optionals.of(column.variable().fit().cvIv());
  }

  public Verdict verdict() {
    return Verdict.valueOf(column.verdict().name());
  }

  public boolean inScorecard() {
    return column.inScorecard();
  }

  /** Why a scorecard left the column out, or else what speaks against it. */
  public Optional<String> reason() {
    return Optional.ofNullable(column.reason());
  }

  @Override
  public String toString() {
    return variable() + ": " + column.verdict().label();
  }
}
