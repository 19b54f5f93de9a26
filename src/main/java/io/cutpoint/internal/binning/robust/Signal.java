package io.cutpoint.internal.binning.robust;

import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TallySum;
import io.cutpoint.internal.util.Logarithms;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Tests whether a column tells anything of the target. The tests look at the levels, not at bins
 * that were chosen to look good, so their error rates are known. Their p-values are joined by
 * Bonferroni's rule, with the largest share for the commonest kind of signal, a trend.
 */
public final class Signal {
  /** The p-value below which a column has a signal, unless its table speaks for it. */
  public static final double LEVEL = 0.03;

  public static final double LAXEST_LEVEL = 0.3;

  private static final int MANY_COLUMNS = 6;
  private static final double OF_TREND = 0.5;
  private static final double OF_EACH_OTHER = 0.125;
  private static final int FINE_GROUPS = 100;
  private static final int COARSE_GROUPS = 10;
  private static final int NEWTON_STEPS = 8;

  /** A step that promises less log-likelihood than this is as good as taken. */
  private static final double SURE_STEP = 1e-6;

  private Signal() {}

  /** How often noise would differ by level as much as these independent rows do. */
  public static double pValue(LevelCounts rows) {
    List<Tally> levels = new ArrayList<>(rows.levels());
    levels.removeIf(level -> level.labelled() <= 0);
    Tally ordinary = Tally.sum(levels);
    List<Tally> kinds = new ArrayList<>(rows.apart());
    kinds.add(ordinary);
    if (Tally.sum(kinds).detail() != null) {
      List<List<Tally>> groupings =
          rows.ordered()
              ? List.of(kinds, pooled(levels, ordinary, 2), pooled(levels, ordinary, COARSE_GROUPS))
              : List.of(kinds, levels);
      return groupings.size()
          * groupings.stream().mapToDouble(Signal::ofDetails).min().orElseThrow();
    } else if (levels.size() < 2 || !ordinary.hasBothClasses()) {
      return pValue(kinds);
    }
    double within =
        levels.size() == 2
            ? pValue(levels) / (1 - 2 * OF_EACH_OTHER)
            : rows.ordered() ? inNumbers(levels, ordinary) : inCategories(levels, ordinary);
    return Math.min(within, pValue(kinds) / OF_EACH_OTHER);
  }

  /** Of the test that some groups have one mean, or one mix of classes. */
  private static double ofDetails(List<Tally> groups) {
    Tally total = Tally.sum(groups);
    long count = groups.stream().filter(group -> group.labelled() > 0).count();
    return chiSquare(
        groups.stream().mapToDouble(group -> group.devianceFrom(total)).sum(),
        (count - 1.0) * total.freedom());
  }

  /** Of the likelihood-ratio test that some groups, chosen without the target, have one rate. */
  public static double pValue(List<Tally> groups) {
    Tally total = Tally.sum(groups);
    double deviance = 0;
    double reciprocals = 0;
    int count = 0;
    for (Tally group : groups) {
      if (group.labelled() > 0) {
        deviance += group.devianceFrom(total);
        reciprocals += total.labelled() / group.labelled();
        count++;
      }
    }
    if (count < 2 || !total.hasBothClasses()) {
      return 1;
    }
    // Williams' correction for small counts, held within the range where it applies.
    double excess =
        (reciprocals - 1)
            * (total.labelled() / total.information() - 1)
            / (6 * total.labelled() * (count - 1));
    return chiSquare(deviance / (1 + Math.min(excess, 0.25)), count - 1);
  }

  private static double inNumbers(List<Tally> levels, Tally total) {
    List<Tally> groups = pooled(levels, total, FINE_GROUPS);
    double[] ranks = new double[groups.size()];
    double[] fromMiddle = new double[groups.size()];
    double strongestCut = 0;
    Tally below = Tally.ZERO;
    for (int i = 0; i < ranks.length; i++) {
      // The deviance is convex, so it cannot peak between groups of one rate.
      if (i > 0 && groups.get(i).eventRate() != groups.get(i - 1).eventRate()) {
        strongestCut =
            Math.max(
                strongestCut, below.devianceFrom(total) + total.minus(below).devianceFrom(total));
      }
      ranks[i] = (2 * below.labelled() + groups.get(i).labelled()) / total.labelled() - 1;
      fromMiddle[i] = ranks[i] * ranks[i];
      below = below.plus(groups.get(i));
    }
    // Neighbouring cuts are so alike that a hundred of them count as about forty.
    double cuts = Math.min(groups.size() - 1, 4 * Math.sqrt(groups.size()));
    double other =
        Math.min(
            chiSquare(slopeDeviance(groups, total, fromMiddle), 1),
            Math.min(
                cuts * chiSquare(strongestCut, 1), pValue(pooled(groups, total, COARSE_GROUPS))));
    return Math.min(
        chiSquare(slopeDeviance(groups, total, ranks), 1) / OF_TREND, other / OF_EACH_OTHER);
  }

  /**
   * Pearson's test without its diagonal, which asks whether two rows of one category agree too
   * often. Its first three moments are known however small the categories are.
   */
  private static double inCategories(List<Tally> levels, Tally total) {
    double rate = total.eventRate();
    double variance = rate * (1 - rate);
    double agreement = 1;
    double second = 0;
    double third = 0;
    double strongest = 0;
    for (Tally level : levels) {
      double n = level.labelled();
      double surplus = level.events() - n * rate;
      strongest =
          Math.max(strongest, level.devianceFrom(total) + total.minus(level).devianceFrom(total));
      if (n > 1) {
        double own = level.events() * (1 - rate) * (1 - rate) + level.nonEvents() * rate * rate;
        agreement += (surplus * surplus - own) / (n * variance);
        second += 2 * (n - 1) / n;
        third += (n - 1) * (4 * (1 / variance - 4) + 8 * Math.max(0, n - 2)) / (n * n);
      }
    }
    double free = (levels.size() - 1.0) / levels.size();
    double scale = third / (4 * second);
    double freedom = free * second / (2 * scale * scale);
    double together = third > 0 ? chiSquare(freedom + agreement / scale, freedom) : 1;
    return Math.min(
        together / (1 - 2 * OF_EACH_OTHER),
        levels.size() * chiSquare(strongest, 1) / OF_EACH_OTHER);
  }

  /** Neighbours joined into about equal groups. A heavy level is not joined to what precedes it. */
  private static List<Tally> pooled(List<Tally> levels, Tally total, int most) {
    if (levels.size() <= most) {
      return levels;
    }
    double size = total.labelled() / most;
    List<Tally> groups = new ArrayList<>();
    TallySum open = new TallySum();
    for (Tally level : levels) {
      if (open.labelled() > 0 && open.labelled() + level.labelled() / 2 > size) {
        groups.add(open.tally());
        open = new TallySum();
      }
      open.add(level);
    }
    groups.add(open.tally());
    return groups;
  }

  /** What a logistic regression on one score of the groups gains; the most that a step reached. */
  private static double slopeDeviance(List<Tally> groups, Tally total, double[] scores) {
    double intercept = Math.log(total.events() / total.nonEvents());
    double slope = 0;
    double first = 0;
    double best = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double likelihood = 0;
      double[] gradient = new double[2];
      double[] information = new double[3];
      for (int i = 0; i < scores.length; i++) {
        Tally group = groups.get(i);
        double logOdds = intercept + slope * scores[i];
        double odds = Math.exp(logOdds);
        double rate = odds / (1 + odds);
        double residual = group.events() - group.labelled() * rate;
        double weight = group.labelled() * rate * (1 - rate);
        likelihood += group.events() * logOdds - group.labelled() * Logarithms.ofOnePlus(odds);
        gradient[0] += residual;
        gradient[1] += residual * scores[i];
        information[0] += weight;
        information[1] += weight * scores[i];
        information[2] += weight * scores[i] * scores[i];
      }
      first = step == 0 ? likelihood : first;
      double determinant = information[0] * information[2] - information[1] * information[1];
      if (!(likelihood - first >= best && determinant > 0)) {
        break;
      }
      best = likelihood - first;
      double ofIntercept =
          (information[2] * gradient[0] - information[1] * gradient[1]) / determinant;
      double ofSlope = (information[0] * gradient[1] - information[1] * gradient[0]) / determinant;
      double expected = (ofIntercept * gradient[0] + ofSlope * gradient[1]) / 2;
      if (expected < SURE_STEP) {
        return 2 * (best + expected);
      }
      intercept += ofIntercept;
      slope += ofSlope;
    }
    return 2 * best;
  }

  /**
   * The level for the columns of a table. Where many have a signal and few have none, a doubtful
   * one is likelier weak than noise, and few can be let in by mistake.
   *
   * @param sure how many columns pass at {@link #LEVEL}
   */
  public static double levelAmong(long sure, long others) {
    double odds = Math.max(0, sure - MANY_COLUMNS) / (double) Math.max(1, others);
    return Math.max(LEVEL, Math.min(LAXEST_LEVEL, odds * odds / 2));
  }

  /** The chance that a chi-square variable is at least this large. */
  public static double chiSquare(double value, double freedom) {
    return value > 0 && freedom > 0
        ? RegularizedGamma.Q.value(freedom / 2, Math.min(value, 1e15) / 2)
        : 1;
  }
}
