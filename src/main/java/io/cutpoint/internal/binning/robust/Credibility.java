package io.cutpoint.internal.binning.robust;

import io.cutpoint.internal.targets.Tally;
import java.util.List;

/**
 * How far the event rate of one category is to be believed. The categories' true log-odds are taken
 * to scatter around the overall ones, by as much as their rates differ beyond chance.
 */
public final class Credibility {
  private static final double LEAST_SCATTER = 1e-4;

  /** A category stands alone if its own rows count for this much against the overall rate. */
  private static final double ENOUGH = 2;

  /** So does one with this share of the rows. */
  private static final double COMMON = 0.05;

  private final Tally total;
  private final double prior;
  private final double sureDeviance;

  /** Learns from the independent rows of each category. */
  public Credibility(List<Tally> categories) {
    total = Tally.sum(categories);
    double rate = total.eventRate();
    double pearson = 0;
    double squares = 0;
    int count = 0;
    for (Tally category : categories) {
      double information = informationOf(category);
      if (information > 0) {
        double surplus = category.events() - rate * category.labelled();
        pearson +=
            total.detail() == null
                ? surplus * surplus / information
                : category.devianceFrom(total) / Math.max(1, total.freedom());
        squares += information * information;
        count++;
      }
    }
    // DerSimonian and Laird's estimate.
    double scatter =
        count < 2
            ? 1
            : (pearson - (count - 1)) / (total.information() - squares / total.information());
    prior = 1 / Math.max(LEAST_SCATTER, scatter);
    // One large amount must not pass for evidence.
    sureDeviance =
        total.detail() == null ? 2 * Math.log(Math.max(1, count)) + 8 : Double.POSITIVE_INFINITY;
  }

  /** The information that the overall rate holds about each category. */
  public double prior() {
    return prior;
  }

  /**
   * Whether a category has rows enough, or an event rate extreme enough, to be placed by itself.
   */
  public boolean standsAlone(Tally category) {
    return informationOf(category) >= ENOUGH * prior
        || category.labelled() >= COMMON * total.labelled()
        || category.devianceFrom(total) >= sureDeviance;
  }

  private double informationOf(Tally category) {
    return total.labelled() == 0 ? 0 : category.labelled() * total.information() / total.labelled();
  }
}
