package io.cutpoint;

import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scoring.Scorer;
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
    return Warning.messages(variable.fit().warnings());
  }

  /** False if the bins' counts are estimates. */
  public boolean hasExactCounts() {
    return variable.hasExactCounts();
  }

  /** The information value; empty without a target. */
  public OptionalDouble iv() {
    return Optionals.of(Metrics.ivOf(variable));
  }

  /** The share of a continuous target's variance that the bins explain; empty for other targets. */
  public OptionalDouble r2() {
    return Optionals.of(Metrics.of(variable).r2());
  }

  /** The classes of a multiclass target, in sorted order; none for other targets. */
  public List<String> classes() {
    return variable.domain().target().classes();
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
    return new Bin(variable.reading(1), scorer().binOf(value));
  }

  /** The bin of a pair's two values. */
  public Bin binOf(@Nullable Object first, @Nullable Object second) {
    return new Bin(variable.reading(2), scorer().binOf(first, second));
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
