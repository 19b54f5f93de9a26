package io.cutpoint.internal.validation;

import io.cutpoint.internal.binning.EffectiveRows;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import java.util.Arrays;

/** How much a sample's rows can show. */
public final class RowEvidence {
  /** With fewer rows of either class, log-odds and their intervals mean little. */
  public static final int FEW = 5;

  /** Stands for a sample whose size is unknown, which is then taken to have no noise. */
  private static final double MANY_ROWS = 1e12;

  private RowEvidence() {}

  public static boolean isEnough(Tally rows) {
    return Math.min(rows.events(), rows.nonEvents()) >= FEW;
  }

  /**
   * How much weight one independent row stands for, which is what a variance must be multiplied by.
   * Only a robust fit records it.
   */
  public static double rowWeight(Variable variable) {
    Shrinkage shrinkage = variable.fit().shrinkage();
    return shrinkage == null || !variable.total().hasBothClasses()
        ? 1
        : Tally.sum(variable.counts().unweighted()).information()
            / shrinkage.toRows().weigh(variable.total()).information();
  }

  /** Likewise for the shares of a fit's bins. Fractional weights of a plain fit tell no size. */
  static double weightOfFittedRow(Variable fitted) {
    double[] weights = Drift.rowsOf(fitted);
    boolean tellsSize =
        Arrays.stream(weights).allMatch(Decimals::isWhole) || fitted.fit().shrinkage() != null;
    return tellsSize ? rowWeight(fitted) : Arrays.stream(weights).sum() / MANY_ROWS;
  }

  /** Likewise for the shares of counted rows, with or without a target. */
  static double weightOfCountedRow(CountScan counted) {
    Tally weights = new Tally(Tally.sum(counted.tallies()).total(), 0, 0);
    Tally squares = new Tally(counted.squaredWeights().total(), 0, 0);
    return 1
        / EffectiveRows.of(
                Options.of(counted.variable().fit().options(), Stage.FIT), weights, squares)
            .nonEvent();
  }
}
