package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.MulticlassTarget;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.targets.Woe;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erf;
import org.jspecify.annotations.Nullable;

/**
 * The figures of {@code bin_summary}, each null where it is undefined.
 *
 * @param r2 the share of a continuous target's variance that the bins explain
 */
public record Metrics(
    @Nullable Double iv,
    @Nullable Double js,
    @Nullable Double gini,
    @Nullable Double ks,
    @Nullable Double hhi,
    @Nullable Double quality,
    @Nullable Double r2) {

  /** The information value at which OptBinning's quality score peaks. */
  private static final double BEST_IV = 0.39573882184806863;

  public static Metrics of(Variable variable) {
    List<ModelBin> bins = variable.bins();
    Tally total = variable.total();
    if (total.total() == 0) {
      return new Metrics(null, null, null, null, null, null, null);
    }
    double hhi = 0;
    for (ModelBin bin : bins) {
      hhi += bin.share(total) * bin.share(total);
    }
    if (!total.hasBothClasses()) {
      boolean varies = total.freedom() > 0;
      boolean isMulticlass = varies && variable.domain().has(TargetType.MULTICLASS);
      boolean isContinuous = varies && variable.domain().has(TargetType.CONTINUOUS);
      Double js =
          isMulticlass ? (Double) MulticlassTarget.divergence(variable.counts().tallies()) : null;
      Double r2 = isContinuous ? (Double) r2(bins, total) : null;
      return new Metrics(null, js, null, null, hhi, null, r2);
    }
    Double iv = ivOf(variable);
    double js = 0;
    for (ModelBin bin : bins) {
      js += variable.figures(bin, total).getOrDefault(BinFigure.JS, 0.0);
    }
    Double quality = iv == null ? null : (Double) quality(variable, iv, hhi);
    // The table order of rectangles means nothing.
    double ks = ks(variable.isPair() ? riskiestFirst(bins) : bins, total);
    return new Metrics(iv, js, gini(bins, total), ks, hhi, quality, null);
  }

  /** The information value alone. */
  public static @Nullable Double ivOf(Variable variable) {
    Tally total = variable.total();
    if (!total.hasBothClasses() || !variable.isCounted()) {
      return null;
    }
    double iv = 0;
    for (int bin = 0; bin < variable.counts().tallies().size(); bin++) {
      Double woe = variable.scores().parts().get(bin).woe();
      if (woe == null) {
        return null;
      }
      iv += Woe.iv(variable.counts().tallies().get(bin), total, woe);
    }
    return iv;
  }

  /** What variables are ranked by: IV, explained variance, or the divergence between classes. */
  public @Nullable Double strength() {
    return gini != null ? iv : r2 != null ? r2 : js;
  }

  private static double r2(List<ModelBin> bins, Tally total) {
    Stream<ModelBin> scoring = bins.stream().filter(bin -> !bin.part().neutral());
    return scoring.mapToDouble(bin -> bin.tally().devianceFrom(total)).sum() / total.labelled();
  }

  private static List<ModelBin> riskiestFirst(List<ModelBin> bins) {
    return bins.stream().sorted(Comparator.comparing(ModelBin::eventRate).reversed()).toList();
  }

  private static double gini(List<ModelBin> bins, Tally total) {
    double area = 0;
    double nonEventsAbove = 0;
    for (ModelBin bin : riskiestFirst(bins)) {
      double nonEventShare = bin.tally().nonEvents() / total.nonEvents();
      area += bin.tally().events() / total.events() * (nonEventShare + 2 * nonEventsAbove);
      nonEventsAbove += nonEventShare;
    }
    return Math.max(0, 1 - area);
  }

  private static double ks(List<ModelBin> bins, Tally total) {
    double widest = 0;
    Tally soFar = Tally.ZERO;
    for (ModelBin bin : bins) {
      soFar = soFar.plus(bin.tally());
      double gap = soFar.nonEvents() / total.nonEvents() - soFar.events() / total.events();
      widest = Math.max(widest, Math.abs(gap));
    }
    return widest;
  }

  private static double quality(Variable variable, double iv, double hhi) {
    double strength = iv / BEST_IV;
    double score = strength * StrictMath.exp((1 - strength * strength) / 2);
    List<ModelBin> fitted = variable.fittedBins();
    for (int i = 1; i < fitted.size(); i++) {
      score *= confidence(fitted.get(i - 1).tally(), fitted.get(i).tally());
    }
    double even = 1.0 / optBinningRows(variable.bins());
    return score * (1 - (hhi - even) / (1 - even));
  }

  /** One less the p-value of a chi-square test that two bins have the same event rate. */
  public static double confidence(Tally left, Tally right) {
    Tally both = left.plus(right);
    if (left.total() == 0 || right.total() == 0 || !both.hasBothClasses()) {
      return 0;
    }
    double rate = both.events() / both.labelled();
    double variance = rate * (1 - rate) * (1 / left.total() + 1 / right.total());
    double z = Math.abs(left.eventRate() - right.eventRate()) / Math.sqrt(variance);
    // The library uses Math.exp, whose last digit varies between processors.
    return Math.rint(Erf.value(z / Math.sqrt(2)) * 1e12) / 1e12;
  }

  /** OptBinning's table always has a special row, and an other row only when it holds rows. */
  private static long optBinningRows(List<ModelBin> bins) {
    long rows = bins.stream().filter(bin -> bin.kind() != BinKind.OTHER || bin.count() > 0).count();
    return bins.stream().anyMatch(bin -> bin.kind() == BinKind.SPECIAL) ? rows : rows + 1;
  }
}
