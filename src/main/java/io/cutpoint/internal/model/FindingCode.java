package io.cutpoint.internal.model;

import static io.cutpoint.Finding.Severity.NOTE;
import static io.cutpoint.Finding.Severity.PROBLEM;
import static io.cutpoint.Finding.Severity.WARNING;

import io.cutpoint.Finding;
import io.cutpoint.internal.util.Named;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every kind of finding. Models store the labels and users test them, so none may change. */
public enum FindingCode implements Named {
  // Of a column or its bins.
  LEAK(PROBLEM),
  IDENTIFIER(PROBLEM),
  CHANCE(WARNING),
  OVERFIT(WARNING),
  FAILED(PROBLEM),
  SKIPPED(NOTE),
  HIGH_IV(WARNING),
  ONE_BIN(NOTE),
  FEWER_BINS(NOTE),
  RARE_CATEGORIES(NOTE),
  LOST_BIN(WARNING),
  WOE_SIGN(WARNING),
  ONE_CLASS(WARNING),
  REPEATED_ROWS(WARNING),
  NOT_RISKIEST(WARNING),
  BROKEN_TREND(WARNING),
  BROKEN_CONSTRAINT(WARNING),
  UNMATCHED_CATEGORY(WARNING),
  UNUSED_PERIODS(WARNING),
  TIME_LIMIT(WARNING),
  IGNORED_OPTION(WARNING),
  IGNORED_ROWS(NOTE),
  OUTLIERS(NOTE),
  ESTIMATED_COUNTS(NOTE),
  ESTIMATED_SPLITS(WARNING),
  UNCOUNTED(PROBLEM),
  CONSTANT_TARGET(WARNING),
  NEW_CLASSES(WARNING),
  OTHER(WARNING),

  // Of a scorecard's regression.
  NOT_CONVERGED(PROBLEM),
  SEPARATION(PROBLEM),
  WRONG_SIGN(WARNING),
  COLLINEARITY(WARNING),
  CONSTANT(WARNING),
  DATE(WARNING),
  ADDS_NOTHING(NOTE),
  POINTS_BY_HAND(NOTE),
  NO_VARIABLES(PROBLEM),
  WEIGHT_MISMATCH(WARNING),
  CLASS_WEIGHT(NOTE),
  REGRESSION(WARNING),

  // Of a model as a whole, and of its validation.
  STALE_POINTS(PROBLEM),
  LEFT_OUT(NOTE),
  DROPPED_BY_HAND(NOTE),
  UNSEEN_AS_SAFE(WARNING),
  UNSEEN_AS_AVERAGE(NOTE),
  MISSING_AS_AVERAGE(NOTE),
  ALIKE_BINS(NOTE),
  STD_ERRORS(NOTE),
  UNSEEN_CATEGORIES(WARNING),
  NO_SCORE_PSI(WARNING),
  FEW_ROWS(NOTE),
  REVERSED_RANKING(PROBLEM),
  WEAK_RANKING(WARNING),
  GINI_FALL(WARNING),
  MISCALIBRATED(WARNING);

  private static final Set<FindingCode> OF_REGRESSION = EnumSet.range(NOT_CONVERGED, REGRESSION);

  /** The warnings of a term that are made by {@link #headed}. */
  private static final Set<FindingCode> HEADED_OF_TERM = EnumSet.range(SEPARATION, DATE);

  private final Finding.Severity severity;

  FindingCode(Finding.Severity severity) {
    this.severity = severity;
  }

  public Warning warning(String message) {
    return new Warning(this, message, false);
  }

  /** A warning whose message starts with the code, as in "wrong sign: ...". */
  public Warning headed(String reason) {
    return warning(heading() + reason);
  }

  public Finding finding(@Nullable String variable, @Nullable String segment, String message) {
    return new Finding(label(), severity, variable, segment, message);
  }

  public boolean isOfRegression() {
    return OF_REGRESSION.contains(this);
  }

  boolean headsTermWarning() {
    return HEADED_OF_TERM.contains(this);
  }

  public String words() {
    return label().replace('_', ' ');
  }

  String heading() {
    return words() + ": ";
  }
}
