package io.cutpoint.internal.binning;

import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.optimal.OptimalBinning;
import io.cutpoint.internal.binning.optimal.Placement;
import io.cutpoint.internal.binning.optimal.Robustness;
import io.cutpoint.internal.binning.optimal.TargetOptions;
import io.cutpoint.internal.binning.robust.LevelCounts;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.sketch.SpecialGroup;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Turns a sketch into a variable: picks the method, places the bins and tabulates them. */
public final class Fitter {
  private final ColumnSketch sketch;
  private final Distribution values;
  private final Options options;
  private final DoublePredicate isSignal;
  private final RowTotals totals;
  private final Domain domain;
  private final Method method;

  /** Of the ordinary bins. */
  private final List<Tally> tallies = new ArrayList<>();

  private final List<Warning> warnings = new ArrayList<>();
  private final Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
  private double countError;

  private Fitter(
      ColumnSketch sketch, Distribution values, Options options, DoublePredicate isSignal) {
    this.isSignal = isSignal;
    this.sketch = sketch;
    this.values = values;
    this.options = options;
    Tally ordinary = sketch.ordinary();
    List<Tally> specials = sketch.specials();
    Tally total = ordinary.plus(Tally.sum(specials)).plus(sketch.missing());
    this.domain =
        new Domain(
            sketch.isCategorical(),
            sketch.type(),
            Target.of(total, sketch.settings().event(), sketch.settings().target()),
            null);
    long ignored = sketch.nullWeights() + (domain.hasTarget() ? sketch.nullTargets() : 0);
    this.totals = new RowTotals(ordinary, specials, sketch.missing(), ignored);
    this.method = methodOf(options, domain.hasTarget());
  }

  public static Variable fit(ColumnSketch sketch, Options options) {
    if (!options.has(Option.OUTLIER_DETECTOR) || sketch.histogram().isEmpty()) {
      return fit(sketch, new Distribution(sketch), options, pValue -> pValue < Signal.LEVEL);
    }
    Outliers outliers = new Outliers(options);
    if (outliers.testsTarget()) {
      throw Errors.invalid("outlier_detector yquantile needs further scans; use bin_fit_table");
    }
    Outliers.Bounds bounds = outliers.bounds(sketch);
    ColumnSketch kept = sketch.within(bounds.low(), bounds.high());
    Variable variable = fit(kept, new Distribution(kept), options, pValue -> pValue < Signal.LEVEL);
    return Outliers.noted(variable, Math.max(0, sketch.total().total() - kept.total().total()));
  }

  /**
   * Fits from any distribution of the sketch's values.
   *
   * @param isSignal judges the p-value of the test that the column is noise
   */
  public static Variable fit(
      ColumnSketch sketch, Distribution values, Options options, DoublePredicate isSignal) {
    Fitter fitter = new Fitter(sketch, values, options, isSignal);
    return FitFailures.guarded(options, fitter.domain.hasTarget(), fitter::run);
  }

  /** The method and name have fields of their own, so equal fits give equal models. */
  public static JsonObject recorded(Options options) {
    return options.without(Option.METHOD, Option.NAME).toJson(Stage.FIT);
  }

  static Method methodOf(Options options, boolean hasTarget) {
    return options
        .withDefault(Option.METHOD, hasTarget ? "optimal" : "quantile")
        .choice(Option.METHOD, Method.class);
  }

  /** The warning about an option that a method ignores. */
  public static Warning ignored(Option option, Method method) {
    String remedy =
        switch (option) {
          case BINS -> method == Method.OPTIMAL ? "; use max_n_bins" : "";
          case MAX_N_BINS, MIN_N_BINS -> method == Method.FIXED ? "" : "; use bins";
          case USER_SPLITS -> "; use fixed";
          default -> "";
        };
    return Warning.ignored(option, "on method " + method.label() + remedy);
  }

  private Variable run() {
    checkRequest();
    Tally total = totals.total();
    ClassWeights classWeights =
        method == Method.OPTIMAL
            ? ClassWeights.of(options, total, domain.target().event())
            : ClassWeights.NONE;
    OverfitChecks overfitChecks =
        domain.has(TargetType.BINARY)
            ? new OverfitChecks(sketch, values, totals, options, isSignal)
            : null;
    Robustness robustness =
        overfitChecks == null ? robustnessOfDetails() : overfitChecks.robustness();
    OptimalBinning optimal =
        domain.hasTarget() && method == Method.OPTIMAL
            ? new OptimalBinning(options, total, totals.apart(), classWeights, robustness)
            : null;
    Placement<?> placement;
    Partition partition;
    if (sketch.isCategorical()) {
      Placement<List<String>> groups = groupCategories(optimal);
      partition = Partition.groups(groups.cuts(), countGroups(groups.cuts()), specialParts());
      placement = groups;
    } else {
      Placement<Double> splits = cutNumbers(optimal);
      partition = Partition.intervals(splits.cuts(), values.type(), specialParts());
      placement = splits;
    }
    warnings.addAll(0, placement.warnings());
    totals.report(statistics, warnings, false);

    tallies.addAll(totals.apart());
    BinCounts counts = BinCounts.of(tallies, domain.target(), countError, classWeights);
    Shrinkage shrinkage = overfitChecks == null ? null : overfitChecks.shrinkage(optimal);
    Double cvIv =
        overfitChecks == null
            ? null
            : overfitChecks.crossValidatedIv(optimal, tallies.subList(0, partition.ordinary()));
    FitRecord fit =
        FitRecord.of(
                method, placement.status(), recorded(options), options.textOrNull(Option.WEIGHT))
            .withTrend(placement.trend(), cvIv)
            .withShrinkage(shrinkage)
            .withWarnings(warnings);
    Variable column = Variable.withoutBins(options.text(Option.NAME), domain, fit);
    Variable variable =
        WoeScores.scored(column, partition, counts, options).withStatistics(statistics);
    if (sketch.isCategorical() && options.has(Option.USER_SPLITS)) {
      variable = variable.plus(BinChecks.ofGivenCategories(variable, sketch.categories().keySet()));
    }
    List<Warning> doubts =
        overfitChecks != null ? overfitChecks.warnings(variable) : doubtsOf(variable, robustness);
    return SeparateBins.place(variable.plus(doubts), options);
  }

  private static List<Warning> doubtsOf(Variable variable, @Nullable Robustness robustness) {
    return robustness != null && robustness.isNoise()
        ? List.of(FindingCode.CHANCE.headed("it tells no more of the target than noise would"))
        : BinChecks.ofSignal(variable);
  }

  /** Null unless the fit is robust, and of a continuous or multiclass target. */
  private @Nullable Robustness robustnessOfDetails() {
    if (!options.flag(Option.ROBUST) || !domain.hasTarget()) {
      return null;
    }
    ClassWeights toRows = EffectiveRows.of(options, totals.total(), sketch.squaredWeights());
    List<Tally> levels =
        sketch.isCategorical()
            ? List.copyOf(sketch.categories().values())
            : values.tallies(values.cells());
    LevelCounts rows = new LevelCounts(levels, !sketch.isCategorical(), totals.apart());
    return new Robustness(toRows, !isSignal.test(Signal.pValue(rows.weighed(toRows))));
  }

  /** A column of missing values alone has no type, and its special codes may be words. */
  private List<Part> specialParts() {
    List<SpecialGroup> groups = sketch.settings().specials();
    boolean numeric =
        !sketch.isCategorical()
            && (sketch.type() != null
                || groups.stream().allMatch(group -> group.suits(values.type())));
    return groups.stream()
        .map(group -> Part.special(group, numeric ? values.type() : null))
        .toList();
  }

  private void checkRequest() {
    TargetOptions.check(options, domain.target().type());
    if (sketch.isCategorical() && options.has(Option.OUTLIER_DETECTOR)) {
      warnings.add(Warning.ignored(Option.OUTLIER_DETECTOR, "on a categorical column"));
    }
    Tally total = totals.total();
    if (total.total() == 0) {
      throw Errors.fitFailed(
          "there are no rows to bin, or every weight is zero or NULL; check the filter and weights");
    }
    if (method == Method.OPTIMAL && !domain.hasTarget()) {
      throw Errors.fitFailed(
          "method optimal needs a target, and no row has one; give a target, or use another method");
    }
    String defect = domain.target().defectOf(total);
    if (defect != null && !domain.has(TargetType.BINARY)) {
      throw Errors.fitFailed("the target has only one value; check the filter and the target");
    } else if (defect != null) {
      throw Errors.fitFailed(
          "the target has only one class: there are "
              + defect
              + "; check the filter, the target and the option \"event\"");
    }
    if (method == Method.FIXED && !options.has(Option.USER_SPLITS)) {
      throw Errors.invalid("method fixed needs its splits; give the option \"user_splits\"");
    }
    if (options.flag(Option.ROBUST) && !domain.hasTarget()) {
      warnings.add(Warning.ignored(Option.ROBUST, "without a target"));
    } else if (options.flag(Option.ROBUST) && options.has(Option.WOE_ADJUST)) {
      warnings.add(Warning.ignored(Option.WOE_ADJUST, "in a robust fit, which shrinks every WoE"));
    }
    if (!domain.hasTarget()
        && (options.is(Option.CAT_UNKNOWN, "riskiest")
            || options.is(Option.CAT_UNKNOWN, "nearest"))) {
      warnings.add(Warning.ignored(Option.CAT_UNKNOWN, "without a target"));
    }
    for (Option option : options.ignoredBy(method)) {
      warnings.add(ignored(option, method));
    }
  }

  private Placement<Double> cutNumbers(@Nullable OptimalBinning optimal) {
    // A fit that scans again starts over after each scan, so the costly solve comes last.
    Placement<Double> placement;
    if (optimal == null) {
      placement = new IntervalFit(values, options, statistics).place(method);
      addIntervals(placement.cuts());
      describeValues();
    } else {
      describeValues();
      placement = optimal.numerical(values);
      addIntervals(placement.cuts());
    }
    if (!options.has(Option.USER_SPLITS)) {
      warnOfHeavyCell();
    }
    return placement;
  }

  private void describeValues() {
    boolean refine = options.flag(Option.EXACT_PERCENTILES);
    ValueStatistics.describe(values, sketch.moments(), refine, statistics);
  }

  private void addIntervals(List<Double> splits) {
    Distribution.Counts counts = values.count(Splits.edges(splits));
    tallies.addAll(counts.tallies());
    countError = counts.error();
    warnings.addAll(BinChecks.ofEstimates(countError));
  }

  private void warnOfHeavyCell() {
    Histogram sketched = values.sketched();
    double share = sketched.heaviestMixedCell() / sketched.weight();
    if (values.isFromOnePass() && method != Method.BUCKET && share > Distribution.HEAVY_SHARE) {
      warnings.add(
          FindingCode.ESTIMATED_SPLITS.warning(
              Decimals.percent(share)
                  + " of the rows share one cell of the sketch, so the splits may be inaccurate; use"
                  + " bin_fit_table, or \"sketch\": \"tdigest\""));
    }
  }

  private Placement<List<String>> groupCategories(@Nullable OptimalBinning optimal) {
    NavigableMap<String, Tally> categories = sketch.categories();
    if (categories.containsKey(Values.UNDECODABLE)) {
      throw Errors.invalid(
          "the column has text whose bytes cannot be read as UTF-8; convert it from its true"
              + " encoding in a view, with convert()");
    }
    if (optimal != null) {
      return optimal.categorical(categories);
    }
    return method == Method.FIXED
        ? Placement.of(UserSplits.groups(options), List.of())
        : FrequentCategories.place(categories, options);
  }

  /** Counts the groups and the other bin, and returns the latter's categories. */
  private List<String> countGroups(List<List<String>> groups) {
    NavigableMap<String, Tally> unplaced = sketch.categories();
    for (List<String> group : groups) {
      tallies.add(
          Tally.sum(group.stream().map(unplaced::remove).filter(Objects::nonNull).toList()));
    }
    tallies.add(Tally.sum(unplaced.values()));
    return List.copyOf(unplaced.keySet());
  }
}
