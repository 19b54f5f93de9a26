package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.robust.Leak;
import io.cutpoint.internal.binning.robust.LevelCounts;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The warnings that a variable's own table gives cause for. */
public final class BinChecks {
  private static final double SUSPICIOUS_IV = 5;
  private static final double SIGNIFICANT = 0.05;

  /**
   * A bin of one class is suspect with so many rows, where so many of the other were to be
   * expected.
   */
  private static final double LARGE_BIN = 30;

  private static final double SURELY_SOME = 10;

  /** A split that was chosen among many fits about as much noise as this many given ones. */
  private static final double PER_CHOSEN_SPLIT = 2.5;

  private BinChecks() {}

  /** How many of the bins' figures were free to follow the target. */
  static double freedom(Variable variable) {
    boolean chosen =
        (variable.fit().status() != Status.OK
                || (variable.fit().isEdited() && variable.fit().method() == Method.OPTIMAL))
            && !variable.fit().options().has(Option.USER_SPLITS.key());
    double freedom = -1;
    for (ModelBin bin : variable.bins()) {
      if (bin.count() > 0) {
        freedom +=
            !chosen || !bin.kind().isFitted()
                ? 1
                : bin.kind() == BinKind.CATEGORIES
                    ? bin.part().categories().size()
                    : bin.lower() == null ? 1 : PER_CHOSEN_SPLIT;
      }
    }
    return Math.max(0, freedom);
  }

  /**
   * Judges a variable whose fit left no verdict. Fractional weights say nothing of the evidence.
   */
  public static List<Warning> ofSignal(Variable variable) {
    List<Tally> bins = variable.counts().unweighted();
    Tally total = Tally.sum(bins);
    if (total.freedom() == 0 || total.labelled() != Math.rint(total.labelled())) {
      return List.of();
    }
    LevelCounts rows = new LevelCounts(bins, false, List.of());
    String leak =
        variable.domain().categorical() && total.hasBothClasses() && freedom(variable) < bins.size()
            ? Leak.in(rows)
            : null;
    if (leak != null) {
      return List.of(leak(leak));
    }
    double deviance = bins.stream().mapToDouble(bin -> bin.devianceFrom(total)).sum();
    return Signal.chiSquare(deviance, freedom(variable) * total.freedom()) > SIGNIFICANT
        ? List.of(FindingCode.CHANCE.headed("its bins differ no more than those of noise would"))
        : List.of();
  }

  /** Bins with new counts or bounds get the trend that they now have, and warnings on the rest. */
  static Variable reviewed(Variable variable) {
    FitRecord fit = variable.fit();
    String trend = BrokenConstraints.trendOf(variable);
    List<Warning> warnings = new ArrayList<>(ofEstimates(variable.counts().error()));
    warnings.addAll(ofOneClassBins(variable));
    warnings.addAll(BrokenConstraints.of(variable));
    if (!fit.isEdited() && trend != null && !trend.equals(fit.trend())) {
      warnings.add(
          FindingCode.BROKEN_TREND.warning(
              "the %s of these rows do not follow the trend of the fit, %s"
                  .formatted(BrokenConstraints.levelsOf(variable), fit.trend())));
    }
    return variable.withFit(fit.withTrend(trend, fit.cvIv()).plus(warnings));
  }

  static List<Warning> ofEstimates(double error) {
    return error > 0
        ? List.of(
            FindingCode.ESTIMATED_COUNTS.warning(
                "the counts are estimates, each within "
                    + Decimals.text(Math.ceil(error))
                    + " rows; bin_count or bin_fit_table gives exact ones"))
        : List.of();
  }

  static Warning leak(String finding) {
    return FindingCode.LEAK.headed(finding + "; make sure that it is known before the outcome");
  }

  static List<Warning> ofStrength(double iv) {
    return iv > SUSPICIOUS_IV
        ? List.of(
            FindingCode.HIGH_IV.warning(
                "an IV above 5 often comes from a leak of the target; make sure that the column is known before the outcome"))
        : List.of();
  }

  /** Whether {@link #ofOneClassBins} gives such warnings, which other bins outdate. */
  public static boolean isOfOneClassBin(Warning warning) {
    return warning.code() == FindingCode.WOE_SIGN || warning.code() == FindingCode.ONE_CLASS;
  }

  /**
   * A large bin of one class is rarely true. In a small one, adding the same to both classes can
   * outweigh what its rows say.
   */
  public static List<Warning> ofOneClassBins(Variable variable) {
    List<Warning> warnings = new ArrayList<>();
    Shrinkage shrinkage = variable.fit().shrinkage();
    UnaryOperator<Tally> asRows =
        tally ->
            (shrinkage == null ? ClassWeights.NONE : shrinkage.toRows())
                .weigh(variable.counts().classWeights().unweigh(tally));
    Tally total = asRows.apply(variable.total());
    for (ModelBin bin : variable.bins()) {
      Double woe = bin.woe();
      boolean lacksEvents = bin.tally().events() == 0;
      Tally rows = asRows.apply(bin.tally());
      double expected =
          lacksEvents
              ? total.events() * rows.nonEvents() / total.nonEvents()
              : total.nonEvents() * rows.events() / total.events();
      if (total.hasBothClasses()
          && !rows.hasBothClasses()
          && expected >= SURELY_SOME
          && rows.total() >= LARGE_BIN) {
        warnings.add(
            FindingCode.ONE_CLASS.warning(
                "the bin %s has %s of the rows and no %s; make sure that its values are real, and known before the outcome"
                    .formatted(
                        Errors.quote(bin.label()),
                        Decimals.percent(rows.total() / total.total()),
                        lacksEvents ? "events" : "non-events")));
      }
      if (woe != null
          && bin.count() > 0
          && !bin.tally().hasBothClasses()
          && (lacksEvents ? woe < 0 : woe > 0)) {
        warnings.add(
            FindingCode.WOE_SIGN.warning(
                "the bin "
                    + Errors.quote(bin.label())
                    + " has no "
                    + (lacksEvents ? "events, yet a negative" : "non-events, yet a positive")
                    + " WoE, whose sign comes from woe_adjust; use \"robust\": true"));
      }
    }
    return warnings;
  }

  /** A given category without rows is most often misspelled. */
  static List<Warning> ofGivenCategories(Variable variable, Set<String> seen) {
    List<String> unmatched =
        variable.fittedBins().stream()
            .flatMap(bin -> bin.categories().stream())
            .filter(name -> !seen.contains(name))
            .toList();
    if (unmatched.isEmpty()) {
      return List.of();
    }
    ModelBin other = variable.bins().get(variable.partition().ordinary() - 1);
    String fallen =
        other.count() == 0
            ? ""
            : ", while %s (%s of the rows) fell into Other"
                .formatted(
                    Spelling.list(other.categories()),
                    Decimals.percent(other.share(variable.total())));
    return List.of(
        FindingCode.UNMATCHED_CATEGORY.warning(
            "in user_splits, "
                + Spelling.list(unmatched)
                + (unmatched.size() == 1 ? " matches" : " match")
                + " no row"
                + fallen
                + "; check the spelling"));
  }
}
