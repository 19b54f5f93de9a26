package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import io.cutpoint.internal.validation.Comparison;
import io.cutpoint.internal.validation.RowEvidence;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The WoE that some rows give a bin on their own, unshrunk.
 *
 * @param margin half the width of its 95% interval
 */
record Evidence(double woe, double margin) {

  static final double NORMAL_95 = 1.96;

  /** Null if the bin holds one class, or too few rows. */
  static @Nullable Evidence of(Comparison sample, int position) {
    Tally rows = rows(sample, position);
    Variable counted = sample.counted();
    Double woe = Woe.of(counted.counts().tallies().get(position), counted.total(), 0);
    return woe == null || !rows.hasBothClasses() || isThin(sample, position)
        ? null
        : new Evidence(woe, NORMAL_95 / Math.sqrt(rows.information()));
  }

  /** A large bin that has lost its events is not thin: it is news. */
  static boolean isThin(Comparison sample, int position) {
    return !RowEvidence.isEnough(rows(sample, position)) && !promisesEnough(sample, position);
  }

  /**
   * Whether the bin would have enough of each class at its fitted WoE. Choosing periods by their
   * own events would show only the bad months of a safe bin.
   */
  static boolean promisesEnough(Comparison sample, int position) {
    Tally total = sample.counted().total();
    if (!total.hasBothClasses()) {
      return false;
    }
    double woe =
        Objects.requireNonNullElse(sample.fitted().scores().parts().get(position).woe(), 0.0);
    double rate = total.events() / (total.events() + total.nonEvents() * Math.exp(woe));
    double size = sample.counted().counts().tallies().get(position).labelled();
    return RowEvidence.isEnough(asRows(sample, new Tally(size * (1 - rate), size * rate, 0)));
  }

  private static Tally rows(Comparison sample, int position) {
    return asRows(sample, sample.counted().counts().tallies().get(position));
  }

  /** A robust fit knows that a row of sampling weight 10 is one row of evidence. */
  private static Tally asRows(Comparison sample, Tally weights) {
    Shrinkage shrinkage = sample.counted().fit().shrinkage();
    return shrinkage == null ? weights : shrinkage.toRows().weigh(weights);
  }
}
