package io.cutpoint;

import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The bins of one variable of a {@link Model}. Immutable and thread-safe. */
public final class Binning {
  /** How a fit ended. */
  public enum Status {
    /** No bins that meet the constraints are better. */
    OPTIMAL,
    /** The constraints hold, but time ran out before the bins were proved best. */
    FEASIBLE,
    /** There was nothing to optimise. */
    OK,
    /** There are no bins; {@link Binning#warnings} has the cause. */
    FAILED
  }

  private final Variable variable;
  private final @Nullable Scorer scorer;

  Binning(Variable variable) {
    this.variable = variable;
    this.scorer = variable.isFailed() || !variable.isCounted() ? null : new Scorer(variable);
  }

  /** The column's name, as its database spells it. */
  public String name() {
    return variable.name();
  }

  /** How the fit ended. */
  public Status status() {
    return Status.valueOf(variable.fit().status().name());
  }

  /** What the fit and any scorecard found doubtful. */
  public List<String> warnings() {
    return variable.fit().warnings();
  }

  /** False if the bins' counts are estimates. */
  public boolean hasExactCounts() {
    return variable.hasExactCounts();
  }

  /** The information value; empty without a target. */
  public OptionalDouble iv() {
    return Optionals.of(Metrics.of(variable).iv());
  }

  /**
   * The ascending lower bounds of all intervals but the first; none for categories. Dates are days
   * and timestamps seconds since 1970.
   */
  public List<Double> splits() {
    return Arrays.stream(variable.partition().splits()).boxed().toList();
  }

  /** The rows of {@code bin_table}. */
  public List<Bin> bins() {
    return variable.shownBins().stream().map(bin -> new Bin(variable, bin)).toList();
  }

  /**
   * The bin that the SQL functions find for a value.
   *
   * @param value a number, text, boolean, enum, UUID, {@code java.time} or {@code java.sql} date or
   *     timestamp; null and NaN are missing
   */
  public Bin binOf(@Nullable Object value) {
    return new Bin(variable, scorer().binOf(value));
  }

  @Override
  public String toString() {
    return name();
  }

  /** Fails with the cause if there are no bins, or no counts. */
  Scorer scorer() {
    return scorer == null ? new Scorer(variable) : scorer;
  }
}
