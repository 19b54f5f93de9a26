package io.cutpoint.internal.additive;

import io.cutpoint.internal.targets.TargetType;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A kind of outcome: its link, and the likelihood that a regression maximizes. */
public interface Family {
  Family BINOMIAL = new Binomial();

  /** The name in a plan. */
  String label();

  /** How the target column is read. */
  TargetType target();

  Link link();

  /**
   * Returns the log-likelihood of the rows from one position up to another.
   *
   * @param linear each row's linear predictor, with its offset
   * @param residuals gets the derivative of each row's log-likelihood by that
   * @param variances gets the expected second derivative, negated
   */
  double derive(
      Observations rows, double[] linear, int from, int to, double[] residuals, double[] variances);

  /** Null if this release does not know it. */
  static @Nullable Family named(String label) {
    return Stream.of(BINOMIAL)
        .filter(family -> family.label().equals(label))
        .findFirst()
        .orElse(null);
  }
}
