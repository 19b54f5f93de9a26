package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.robust.Leak;
import io.cutpoint.internal.binning.robust.LevelCounts;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TallySum;
import io.cutpoint.internal.targets.Woe;
import io.cutpoint.internal.util.Decimals;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;

/** What a column's values tell of its target before any binning, and how its bins measure up. */
final class ColumnChecks {
  /** A variable is overfit if less than this share of its IV holds on other rows. */
  private static final double HOLDING_SHARE = 0.5;

  /** A bin that was not made is worth a warning with this deviance, and this much IV. */
  private static final double SURE_DEVIANCE = 25;

  private static final double NOTABLE_IV = 0.02;
  private static final double WOE_ADJUST = Options.NONE.number(Option.WOE_ADJUST);

  private final LevelCounts column;
  private final ClassWeights toRows;
  private final LevelCounts rows;
  private final boolean hasSignal;

  ColumnChecks(LevelCounts column, ClassWeights toRows, DoublePredicate isSignal) {
    this.column = column;
    this.toRows = toRows;
    rows = column.weighed(toRows);
    hasSignal = isSignal.test(Signal.pValue(rows));
  }

  boolean hasSignal() {
    return hasSignal;
  }

  /** The doubts about the variable that was fitted to this column. */
  List<Warning> warnings(Variable variable) {
    String leak = hasSignal ? Leak.in(rows) : null;
    Double iv = Metrics.ivOf(variable);
    if (leak != null) {
      return List.of(BinChecks.leak(leak));
    }
    return iv == null
        ? List.of()
        : variable.fit().cvIv() == null
            ? ofPlainFit(variable, iv)
            : ofRobustFit(iv, variable.fit().cvIv());
  }

  private List<Warning> ofRobustFit(double iv, double cvIv) {
    if (!hasSignal) {
      return List.of(
          FindingCode.CHANCE.headed(
              "it tells no more of the target than noise would" + weightsNote()));
    } else if (cvIv < HOLDING_SHARE * iv) {
      return List.of(
          FindingCode.OVERFIT.headed(
              "of its IV of "
                  + Decimals.rounded(iv)
                  + ", "
                  + (cvIv > 0 ? "only " + Decimals.rounded(cvIv) : "nothing")
                  + " holds on rows that it was not fitted to"));
    }
    return BinChecks.ofStrength(iv);
  }

  private List<Warning> ofPlainFit(Variable variable, double iv) {
    double byChance = BinChecks.freedom(variable) / rows.total().information();
    long categories =
        variable.fittedBins().stream().mapToLong(bin -> bin.categories().size()).sum();
    // Nearly pure groups of tiny categories blow the IV up far more than the deviance.
    double strength = Math.min(iv, devianceOf(variable) / rows.total().information());
    boolean tooMany =
        categories > 2L * variable.fittedBins().size()
            && byChance > Math.max(NOTABLE_IV, hasSignal ? (1 - HOLDING_SHARE) * strength : 0);
    String crowding = categories + " categories are too many for these rows";
    String remedy = "; use \"robust\": true" + (tooMany ? " or cat_cutoff" : "");
    if (!hasSignal && iv >= NOTABLE_IV / 2 && !intervalsDiffer(variable)) {
      return List.of(
          FindingCode.CHANCE.headed(
              "an IV of "
                  + Decimals.rounded(iv)
                  + " is within reach of noise"
                  + (tooMany ? ", as " + crowding : "")
                  + remedy));
    } else if (tooMany) {
      return List.of(
          FindingCode.OVERFIT.headed(crowding + ", so much of the IV is noise" + remedy));
    }
    return BinChecks.ofStrength(iv);
  }

  /** A further scan can find a signal that one heavy cell of the sketch hid from the test. */
  private boolean intervalsDiffer(Variable variable) {
    return column.ordered()
        && devianceOf(variable) > SURE_DEVIANCE + 3 * BinChecks.freedom(variable);
  }

  private double devianceOf(Variable variable) {
    List<Tally> bins = variable.counts().unweighted().stream().map(toRows::weigh).toList();
    Tally total = Tally.sum(bins);
    return bins.stream().mapToDouble(bin -> bin.devianceFrom(total)).sum();
  }

  private String weightsNote() {
    double worth = rows.total().labelled();
    return worth < column.total().labelled() / 2
        ? " (the weights count as "
            + Math.round(worth)
            + " independent rows; if they are counts of rows, set \"weight_type\": \"frequency\")"
        : "";
  }

  /**
   * Looks within each bin for rows that are surely different, but were too few or too alike to be a
   * bin of a plain fit.
   *
   * @param bins the levels in each
   * @param leastWeight of a bin
   */
  List<Warning> ofLostBins(List<int[]> bins, double leastWeight) {
    Tally total = column.total();
    Tally best = Tally.ZERO;
    double lostIv = NOTABLE_IV;
    for (int[] members : bins) {
      TallySum sum = new TallySum();
      for (int level : members) {
        sum.add(column.levels().get(level));
      }
      Tally bin = sum.tally();
      double ivOfBin = iv(bin, total);
      Tally below = Tally.ZERO;
      for (int level : members) {
        below = column.levels().get(level).plus(column.ordered() ? below : Tally.ZERO);
        Tally rest = bin.minus(below);
        Tally odd = rest.labelled() < below.labelled() ? rest : below;
        odd = odd.labelled() >= leastWeight && odd.hasBothClasses() ? bin.minus(odd) : odd;
        if ((odd.labelled() < leastWeight || !odd.hasBothClasses()) && surelyDiffers(odd, bin)) {
          double gain = iv(odd, total) + iv(bin.minus(odd), total) - ivOfBin;
          best = gain > lostIv ? odd : best;
          lostIv = Math.max(lostIv, gain);
        }
      }
    }
    if (best.labelled() == 0) {
      return List.of();
    }
    String lost = Decimals.percent(best.labelled() / total.labelled()) + " of the rows";
    String cause =
        best.hasBothClasses()
            ? "%s have an event rate of %s, but are too few for min_bin_size"
                .formatted(lost, Decimals.rounded(best.eventRate()))
            : "separation: "
                + lost
                + " hold no "
                + (best.events() == 0 ? "events" : "non-events")
                + ", but every bin needs both classes";
    return List.of(
        FindingCode.LOST_BIN.warning(
            "%s, so an IV of %s is lost; use \"robust\": true"
                .formatted(cause, Decimals.rounded(lostIv))));
  }

  /** Pearson's statistic, which needs no logarithms, rules out nearly all the rows first. */
  private boolean surelyDiffers(Tally odd, Tally bin) {
    Tally some = toRows.weigh(odd);
    Tally all = toRows.weigh(bin);
    double share = some.labelled() / all.labelled();
    double surplus = some.events() - share * all.events();
    return 2 * surplus * surplus > SURE_DEVIANCE * share * (1 - share) * all.information()
        && some.devianceFrom(all) + all.minus(some).devianceFrom(all) > SURE_DEVIANCE;
  }

  private static double iv(Tally bin, Tally total) {
    return Woe.iv(bin, total, Objects.requireNonNullElse(Woe.of(bin, total, WOE_ADJUST), 0.0));
  }
}
