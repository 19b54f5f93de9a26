package io.cutpoint;

import io.cutpoint.internal.performance.Gains;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * A band of scores, and what a cut-off after it would do: a row of {@code bin_gains}. Immutable.
 */
public final class ScoreBand {
  private final Gains.Row row;

  ScoreBand(Gains.Row row) {
    this.row = row;
  }

  /** Inclusive; empty for the lowest band. */
  public OptionalDouble lowerBound() {
    return Optionals.of(row.lower());
  }

  /** Exclusive; empty for the highest band. */
  public OptionalDouble upperBound() {
    return Optionals.of(row.upper());
  }

  /** The number of rows, or their weight. */
  public double count() {
    return row.band().tally().total();
  }

  public double events() {
    return row.band().tally().events();
  }

  /** NaN for an empty band, as is its mean score. */
  public double eventRate() {
    return Objects.requireNonNullElse(row.eventRate(), Double.NaN);
  }

  public double meanScore() {
    return row.band().mean();
  }

  /** The event rate over that of all rows; empty without events. */
  public OptionalDouble lift() {
    return Optionals.of(row.lift());
  }

  /** The share of all events that lie in this band or a riskier one. */
  public OptionalDouble cumulativeEventShare() {
    return Optionals.of(row.cumulativeEventShare());
  }

  /** The share of all non-events that lie in this band or a riskier one. */
  public OptionalDouble cumulativeNonEventShare() {
    return Optionals.of(row.cumulativeNonEventShare());
  }

  /** The share of the rows that lie in safer bands. */
  public double approvalRate() {
    return row.approvalRate();
  }

  /** The event rate of the safer bands; empty for the safest. */
  public OptionalDouble approvedEventRate() {
    return Optionals.of(row.approvedEventRate());
  }

  @Override
  public String toString() {
    return "ScoreBand[meanScore=" + meanScore() + ", eventRate=" + eventRate() + "]";
  }
}
