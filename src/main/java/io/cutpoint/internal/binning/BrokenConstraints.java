package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.optimal.Trends;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.MeanRuns;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds bins that no solver has placed, or that have new counts, against what their fit asked. */
public final class BrokenConstraints {

  private static final double NOISE = 1e-9;

  private final Variable variable;
  private final Options options;
  private final List<ModelBin> bins;
  private final List<Warning> broken = new ArrayList<>();

  private BrokenConstraints(Variable variable) {
    this.variable = variable;
    this.options = Options.of(variable.fit().options(), Stage.FIT);
    this.bins = variable.fittedBins();
  }

  /** What edits have broken, in words. */
  public static List<Warning> of(Variable variable) {
    if (!variable.fit().isEdited()
        || variable.fit().method() != Method.OPTIMAL
        || variable.total().freedom() == 0) {
      return List.of();
    }
    BrokenConstraints check = new BrokenConstraints(variable);
    check.trend();
    check.sizes();
    check.neighbours();
    check.order();
    return check.broken;
  }

  /**
   * The trend that the bins were to keep, if they do; else {@code none}, or null if there is no
   * such trend.
   */
  static @Nullable String trendOf(Variable variable) {
    List<Trend> wanted = wanted(variable);
    List<Tally> filled =
        variable.fittedBins().stream().filter(bin -> bin.count() > 0).map(ModelBin::tally).toList();
    List<double[]> levels = variable.domain().target().levels(filled);
    return wanted.size() == levels.size() && variable.total().freedom() > 0
        ? Trends.foundIn(wanted, levels)
        : null;
  }

  private static List<Trend> wanted(Variable variable) {
    FitRecord fit = variable.fit();
    List<Trend> wanted = Trends.parse(fit.isEdited() ? fit.trendToKeep() : fit.trend());
    return wanted.size() == 1
        ? Collections.nCopies(
            Math.max(1, variable.domain().target().classes().size()), wanted.get(0))
        : wanted;
  }

  /** What the bins' levels are called. */
  static String levelsOf(Variable variable) {
    return switch (variable.domain().target().type()) {
      case BINARY -> "event rates";
      case CONTINUOUS -> "means";
      case MULTICLASS -> "class rates";
    };
  }

  private boolean isOrdered() {
    return !variable.domain().categorical() || options.has(Option.CATEGORY_ORDER);
  }

  private void trend() {
    List<Trend> wanted = wanted(variable);
    List<Trend> found = Trends.parse(trendOf(variable));
    if (isOrdered()
        && IntStream.range(0, found.size())
            .anyMatch(i -> found.get(i) == Trend.NONE && wanted.get(i) != Trend.NONE)) {
      broken.add(
          FindingCode.BROKEN_TREND.warning(
              "the " + levelsOf(variable) + " break the trend " + Trends.text(wanted)));
    }
  }

  private void sizes() {
    if (bins.size() < limit(Option.MIN_N_BINS)) {
      add("there are fewer bins than " + setting(Option.MIN_N_BINS));
    } else if (bins.size() > limit(Option.MAX_N_BINS)) {
      add("there are more bins than " + setting(Option.MAX_N_BINS));
    }
    bound(Option.MIN_BIN_SIZE, Option.MAX_BIN_SIZE, "rows", Tally::labelled);
    bound(Option.MIN_BIN_N_EVENT, Option.MAX_BIN_N_EVENT, "events", Tally::events);
    bound(Option.MIN_BIN_N_NONEVENT, Option.MAX_BIN_N_NONEVENT, "non-events", Tally::nonEvents);
  }

  private void bound(Option least, Option most, String unit, ToDoubleFunction<Tally> count) {
    name(
        bins.stream().filter(bin -> count.applyAsDouble(bin.tally()) < limit(least) * (1 - NOISE)),
        "fewer " + unit + " than ",
        least);
    name(
        bins.stream().filter(bin -> count.applyAsDouble(bin.tally()) > limit(most) * (1 + NOISE)),
        "more " + unit + " than ",
        most);
  }

  private void name(Stream<ModelBin> breaking, String excess, Option option) {
    List<String> numbers = breaking.map(bin -> Integer.toString(bin.index())).toList();
    if (!numbers.isEmpty()) {
      add(
          (numbers.size() == 1 ? "bin " : "bins ")
              + String.join(", ", numbers)
              + (numbers.size() == 1 ? " has " : " have ")
              + excess
              + setting(option));
    }
  }

  private void neighbours() {
    boolean allPairs = options.is(Option.MAX_PVALUE_POLICY, "all");
    List<ModelBin> line =
        isOrdered()
            ? bins
            : bins.stream().sorted(Comparator.comparingDouble(bin -> bin.tally().level())).toList();
    for (int right = 1; right < line.size(); right++) {
      for (int left = allPairs ? 0 : right - 1; left < right; left++) {
        ModelBin a = line.get(left);
        ModelBin b = line.get(right);
        String pair = "bins " + a.index() + " and " + b.index();
        Option step =
            options.has(Option.MIN_MEAN_DIFF) ? Option.MIN_MEAN_DIFF : Option.MIN_EVENT_RATE_DIFF;
        if (left == right - 1
            && variable.domain().target().levels(List.of(a.tally(), b.tally())).stream()
                .anyMatch(both -> Math.abs(both[0] - both[1]) < limit(step) * (1 - NOISE))) {
          add(pair + " differ by less than " + setting(step));
        }
        if (options.has(Option.MAX_PVALUE)
            && pValue(a.tally(), b.tally()) > limit(Option.MAX_PVALUE) + NOISE) {
          add(pair + " are too alike for " + setting(Option.MAX_PVALUE));
        }
      }
    }
  }

  private double pValue(Tally one, Tally other) {
    return switch (variable.domain().target().type()) {
      case BINARY -> 1 - Metrics.confidence(one, other);
      case CONTINUOUS -> MeanRuns.pValue(one, other);
      case MULTICLASS ->
          variable.domain().target().classes().stream()
              .mapToDouble(
                  name ->
                      Metrics.confidence(
                          one.classes().against(name), other.classes().against(name)))
              .map(confidence -> 1 - confidence)
              .max()
              .orElse(1);
    };
  }

  private void order() {
    List<String> order = options.names(Option.CATEGORY_ORDER);
    for (ModelBin bin : bins) {
      IntSummaryStatistics ranks =
          bin.part().categories().stream()
              .mapToInt(order::indexOf)
              .filter(rank -> rank >= 0)
              .summaryStatistics();
      if (ranks.getCount() > 0 && ranks.getMax() - ranks.getMin() >= ranks.getCount()) {
        add("bin " + bin.index() + " joins categories that are no neighbours in category_order");
      }
    }
  }

  /** NaN if there is none, which nothing breaks. A robust fit has no default least size. */
  private double limit(Option option) {
    if (options.json(option) == null || (!options.has(option) && options.flag(Option.ROBUST))) {
      return Double.NaN;
    }
    double limit = options.number(option);
    boolean isSize = option == Option.MIN_BIN_SIZE || option == Option.MAX_BIN_SIZE;
    return isSize ? Limits.weightOf(limit, variable.total().labelled()) : limit;
  }

  private String setting(Option option) {
    return option.key() + " " + options.text(option);
  }

  private void add(String breach) {
    broken.add(FindingCode.BROKEN_CONSTRAINT.warning(breach));
  }
}
