package io.cutpoint.internal.binning.robust;

import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Gain;
import io.cutpoint.internal.targets.Tally;
import java.util.List;

/**
 * What a robust fit maximises: the likelihood of the bins' event rates, less some prices in
 * deviance. The trend does most to keep the bins from following noise, and the prices do the rest.
 * A bin may hold one class.
 */
public final class PenalisedGain implements Gain {
  /** On the square of a bin's share: even bins follow a smooth curve better than lucky cuts do. */
  private static final double UNEVEN = 20;

  private static final double SMALL_BIN = 4;
  private static final double BIN_WITHOUT_TREND = 10;
  private static final double TURN = 15;
  private static final double PER_CLASS = 1;

  /** In a large table anything is significant, so bins and turns must add a share of the whole. */
  private static final double MOST_BIN_SHARE = 0.003;

  private static final double BIN_SHARE_PER_DEVIANCE = 1e-7;
  private static final double TURN_SHARE = 0.03;

  /** Where there is no signal, any bin costs more than all bins can gain. */
  private static final double NOISE_DISCOUNT = 1e-4;

  private static final double BIN_OF_NOISE = 100;

  private final ClassWeights toRows;
  private final Tally all;
  private final double smallShare;
  private final double strength;
  private final double binPrice;
  private final boolean isNoise;

  /**
   * Sets the prices for these pre-bins.
   *
   * @param toRows turns their weights into independent rows
   * @param smallShare the share of their rows below which a bin needs evidence of its own
   */
  public PenalisedGain(
      List<Tally> preBins,
      ClassWeights toRows,
      double smallShare,
      boolean hasTrend,
      boolean isNoise) {
    this.toRows = toRows;
    this.all = toRows.weigh(Tally.sum(preBins));
    this.smallShare = smallShare * (1 - 1e-9);
    this.isNoise = isNoise;
    this.strength =
        Math.max(
            0,
            preBins.stream()
                .mapToDouble(preBin -> toRows.weigh(preBin).devianceFrom(all) - all.freedom())
                .sum());
    this.binPrice =
        strength * Math.min(MOST_BIN_SHARE, BIN_SHARE_PER_DEVIANCE * strength)
            + (hasTrend ? 0 : BIN_WITHOUT_TREND);
  }

  /** In the units of the information value, which deviance over information approximates. */
  @Override
  public double of(Tally bin, Tally total) {
    Tally rows = toRows.weigh(bin);
    return priced(rows.devianceFrom(all), rows.labelled() / all.labelled());
  }

  /** One class's part in the gain, given its bins and pre-bins against the other classes. */
  public Gain ofClass(Tally own, int classes) {
    double factor = toRows.nonEvent();
    return (bin, total) -> {
      // Summed over the classes, this is about the deviance of the whole table.
      double deviance = factor * bin.devianceFrom(own) * (1 - own.eventRate()) - PER_CLASS;
      return priced(classes * deviance, bin.labelled() / own.labelled()) / classes;
    };
  }

  private double priced(double deviance, double share) {
    double gain =
        inUnits(
            deviance - binPrice - UNEVEN * share * share - (share < smallShare ? SMALL_BIN : 0));
    return isNoise ? NOISE_DISCOUNT * (gain - BIN_OF_NOISE) : gain;
  }

  /** What a peak or valley must gain over a monotone trend. */
  public double turnCost() {
    return inUnits(Math.max(TURN * Math.max(1, all.freedom()), TURN_SHARE * strength));
  }

  /** The floor keeps the gains of a handful of rows within the solver's range. */
  private double inUnits(double deviance) {
    return deviance / Math.max(all.information(), BIN_WITHOUT_TREND);
  }
}
