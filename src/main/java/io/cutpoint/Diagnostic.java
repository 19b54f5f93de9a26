package io.cutpoint;

import io.cutpoint.internal.scorecard.Finding;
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

  private final Finding finding;

  Diagnostic(Finding finding) {
    this.finding = finding;
  }

  /** The column's name. */
  public String variable() {
    return finding.variable().name();
  }

  /** The information value; empty without bins or a target. */
  public OptionalDouble iv() {
    return Optionals.of(finding.iv());
  }

  /** The information value under cross-validation; empty unless the fit was robust. */
  public OptionalDouble cvIv() {
    return Optionals.of(finding.variable().fit().cvIv());
  }

  public Verdict verdict() {
    return Verdict.valueOf(finding.verdict().name());
  }

  public boolean inScorecard() {
    return finding.inScorecard();
  }

  /** Why a scorecard left the column out, or else what speaks against it. */
  public Optional<String> reason() {
    return Optional.ofNullable(finding.reason());
  }

  @Override
  public String toString() {
    return variable() + ": " + finding.verdict().label();
  }
}
