package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.optimal.Placement;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Places the splits of a numerical column by one of the methods that ignore the target. */
final class IntervalFit {

  private final Distribution values;
  private final Options options;
  private final Map<Statistic, Double> statistics;
  private final int bins;
  private final List<Warning> warnings = new ArrayList<>();

  /**
   * @param statistics receives the Winsorized statistics
   */
  IntervalFit(Distribution values, Options options, Map<Statistic, Double> statistics) {
    this.values = values;
    this.options = options;
    this.statistics = statistics;
    this.bins = options.whole(Option.BINS);
  }

  Placement<Double> place(Method method) {
    if (method == Method.FIXED) {
      return Placement.of(
          options.has(Option.EMPTY_BINS) ? applyEmptyBinRule(given()) : given(), warnings);
    }
    List<Double> splits = values.sketched().isEmpty() ? withoutValues(method) : splitsOf(method);
    if (splits.size() + 1 < bins) {
      warnings.add(
          FindingCode.FEWER_BINS.warning(
              "made fewer bins than asked, %s of %s, because of tied values, too few values or empty bins"
                  .formatted(splits.size() + 1, bins)));
    }
    return Placement.of(splits, warnings);
  }

  private List<Double> splitsOf(Method method) {
    Histogram sketched = values.sketched();
    return switch (method) {
      case BUCKET ->
          applyEmptyBinRule(Splits.equalWidth(sketched.min(), sketched.max(), bins, values.type()));
      case QUANTILE -> Splits.quantile(values, bins);
      case PSEUDO_QUANTILE -> pseudoQuantile();
      case WINSOR -> applyEmptyBinRule(winsorized());
      case OPTIMAL, FIXED -> throw new IllegalArgumentException(method.label());
    };
  }

  private static List<Double> withoutValues(Method method) {
    if (method == Method.WINSOR) {
      throw Errors.fitFailed(
          "there are no finite values to Winsorize; check the column and filter");
    }
    return List.of();
  }

  private List<Double> given() {
    return Arrays.stream(UserSplits.numbers(options, values.type()))
        .map(values.type()::split)
        .sorted()
        .distinct()
        .boxed()
        .toList();
  }

  private List<Double> pseudoQuantile() {
    Edges buckets = values.buckets();
    return Splits.pseudoQuantile(buckets, values.count(bucketCells(), buckets).tallies(), bins);
  }

  private List<Double> winsorized() {
    double rate = options.number(Option.WINSOR_RATE);
    Winsorization tails = new Winsorization(bucketCells(), values.buckets(), rate);
    statistics.putAll(tails.statistics());
    return Splits.equalWidth(tails.low(), tails.high(), bins, values.type());
  }

  private Histogram bucketCells() {
    Histogram cells = values.bucketCells();
    if (cells.error() > 0) {
      warnings.add(
          FindingCode.ESTIMATED_SPLITS.warning(
              "the 10,000 buckets were estimated from the sketch, so the splits and statistics that"
                  + " rest on them are approximate; bin_fit_table is exact"));
    }
    return cells;
  }

  private List<Double> applyEmptyBinRule(List<Double> splits) {
    return options.is(Option.EMPTY_BINS, "keep")
        ? splits
        : Splits.withoutEmptyBins(splits, values.count(Splits.edges(splits)).tallies());
  }
}
