package io.cutpoint.internal.binning.robust;

import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a column that was written after the outcome was known. Strength alone does not show
 * that, since some measurements are very strong. A leak parts the classes almost without error, or
 * has one blank value that nearly all of one class hold and the other class avoids.
 */
public final class Leak {
  private static final double LEAST_SEPARATION = 0.9;
  private static final double BLANK_SHARE = 0.9;
  private static final double BLANK_ODDS_RATIO = 300;

  /** A category is counted on the side of the events only with this deviance of its own. */
  private static final double SURE_CATEGORY = 10;

  private Leak() {}

  /** What is too good to be true in these independent rows, or null. */
  public static @Nullable String in(LevelCounts rows) {
    Tally total = rows.total();
    Tally risky = riskySide(rows, total);
    Tally safe = total.minus(risky);
    if (1 - atMost(risky.nonEvents()) / total.nonEvents() - atMost(safe.events()) / total.events()
        >= LEAST_SEPARATION) {
      return describe("it separates the target", risky, total);
    }
    for (Tally value : rows.all()) {
      Tally rest = total.minus(value);
      if (isBlank(value.nonEvents(), value.events(), rest.nonEvents(), rest.events())) {
        return describe("whether it has one certain value separates the target", rest, total);
      } else if (isBlank(value.events(), value.nonEvents(), rest.events(), rest.nonEvents())) {
        return describe("whether it has one certain value separates the target", value, total);
      }
    }
    return null;
  }

  /** A count of errors, allowing for luck. */
  private static double atMost(double errors) {
    return errors + 1 + Math.sqrt(Math.max(0, errors) + 1);
  }

  private static boolean isBlank(
      double own, double others, double ownElsewhere, double othersElsewhere) {
    return own >= BLANK_SHARE * (own + ownElsewhere)
        && othersElsewhere >= others
        && own * othersElsewhere >= BLANK_ODDS_RATIO * (others + 0.5) * (ownElsewhere + 0.5);
  }

  /** The rows on the riskier side of the one cut that parts the classes best. */
  private static Tally riskySide(LevelCounts rows, Tally total) {
    Tally risky = Tally.ZERO;
    for (Tally group : rows.ordered() ? rows.apart() : rows.all()) {
      if (surplus(group, total) > 0 && group.devianceFrom(total) >= SURE_CATEGORY) {
        risky = risky.plus(group);
      }
    }
    Tally ordinary = Tally.sum(rows.levels());
    Tally best = Tally.ZERO;
    Tally below = Tally.ZERO;
    for (Tally level : rows.ordered() ? rows.levels() : List.<Tally>of()) {
      below = below.plus(level);
      Tally above = ordinary.minus(below);
      Tally side = surplus(below, total) > surplus(above, total) ? below : above;
      best = surplus(side, total) > surplus(best, total) ? side : best;
    }
    return risky.plus(best);
  }

  private static double surplus(Tally rows, Tally total) {
    return rows.events() / total.events() - rows.nonEvents() / total.nonEvents();
  }

  private static String describe(String what, Tally risky, Tally total) {
    return String.format(
        Locale.ROOT,
        "%s, with %.1f%% of the events and %.1f%% of the non-events on one side",
        what,
        100 * risky.events() / total.events(),
        100 * Math.max(0, risky.nonEvents()) / total.nonEvents());
  }
}
