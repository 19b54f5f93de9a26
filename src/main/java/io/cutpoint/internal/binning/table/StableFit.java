package io.cutpoint.internal.binning.table;

import com.google.gson.JsonElement;
import io.cutpoint.internal.binning.BinChecks;
import io.cutpoint.internal.binning.FitFailures;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Layout;
import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.binning.SeparateBins;
import io.cutpoint.internal.binning.optimal.Placement;
import io.cutpoint.internal.binning.optimal.StableBins;
import io.cutpoint.internal.binning.optimal.TargetOptions;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.scan.ModelRequest;
import io.cutpoint.internal.scan.SegmentScans;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The option {@code stable_by}: after a column's fit, counts fine bins in each period and joins
 * them anew.
 */
final class StableFit {
  private static final int CANDIDATES = 50;

  private final Options options;
  private final Variable pooled;
  private final Variable fine;
  private final BitSet fixed = new BitSet();

  /**
   * @param pooled the fit of all rows, with missing and special values in their own bins
   * @param quantiles the {@link #candidates} of its sketch
   */
  StableFit(Options options, Variable pooled, List<Double> quantiles) {
    this.options = options;
    this.pooled = pooled;
    Layout layout = new Layout(pooled);
    // A robust fit has found how many bins the rows support, so its bins are only joined.
    if (!options.flag(Option.ROBUST)) {
      layout.replace(
          0,
          pooled.fittedBins().size(),
          pooled.domain().categorical() ? groups() : intervals(quantiles));
    }
    fine = layout.variable();
    List<JsonElement> isFixed = options.list(Option.USER_SPLITS_FIXED);
    IntStream.range(0, isFixed.size())
        .filter(given -> isFixed.get(given).getAsBoolean())
        .map(this::binEndingWith)
        .filter(bin -> bin >= 0 && bin < fine.fittedBins().size() - 1)
        .forEach(fixed::set);
  }

  /** The fine bin that one of {@code user_splits} ends; negative if there is none. */
  private int binEndingWith(int given) {
    return pooled.domain().categorical()
        ? Scorer.forCounting(fine)
            .binOfText(UserSplits.groups(options).get(given).get(0))
            .position()
        : Arrays.binarySearch(fine.partition().splits(), givenSplits()[given]);
  }

  private double[] givenSplits() {
    return Arrays.stream(UserSplits.numbers(options, pooled.unit()))
        .map(split -> UserSplits.placed(split, options, pooled.unit()))
        .toArray();
  }

  /** Short splits near the quantiles of a sketch. */
  static List<Double> candidates(ColumnSketch sketch, Options options) {
    Distribution values = new Distribution(sketch);
    Histogram sketched = values.sketched();
    List<Cell> cells = sketched.cells();
    int parts =
        options.has(Option.MAX_N_PREBINS) ? options.whole(Option.MAX_N_PREBINS) : CANDIDATES;
    IntStream ends =
        cells.size() <= parts
            ? IntStream.range(0, cells.size())
            : IntStream.range(1, parts).map(k -> sketched.cellAt(sketched.weight() * k / parts));
    return ends.filter(cell -> cell + 1 < cells.size())
        .distinct()
        .mapToObj(cell -> values.splitBetween(cells.get(cell).max(), cells.get(cell + 1).min()))
        .toList();
  }

  private List<Part> intervals(List<Double> quantiles) {
    Set<Double> splits = new TreeSet<>(Arrays.stream(pooled.partition().splits()).boxed().toList());
    if (options.has(Option.USER_SPLITS)) {
      Arrays.stream(givenSplits()).forEach(splits::add);
    } else if (!options.has(Option.SPLIT_DIGITS)) {
      splits.addAll(quantiles);
    }
    return Part.intervals(List.copyOf(splits));
  }

  /** Each category in its pooled order, unless there are many or the user has grouped them. */
  private List<Part> groups() {
    List<Part> groups = pooled.fittedBins().stream().map(ModelBin::part).toList();
    List<String> names = groups.stream().flatMap(group -> group.categories().stream()).toList();
    return names.size() > CANDIDATES || options.has(Option.USER_SPLITS)
        ? groups
        : names.stream().map(name -> Part.of(BinKind.CATEGORIES, List.of(name))).toList();
  }

  Task<?> task(String column, String by, Consumer<Variable> then) {
    return new Task<>(
        List.of(column, by),
        new ModelRequest(BinModel.of(fine), pooled.domain().target().event(), Segmentation.VALUE),
        scans -> then.accept(FitFailures.guarded(options, true, () -> joined(scans))));
  }

  private Variable joined(SegmentScans scans) {
    Map<String, List<Tally>> periods = new LinkedHashMap<>();
    scans.segments().entrySet().stream()
        .sorted(
            Comparator.comparingDouble(
                period -> Values.tryParse(ValueType.NUMBER, period.getKey())))
        .forEach(
            period -> periods.put(period.getKey(), period.getValue().counts().get(0).tallies()));
    int preBins = fine.fittedBins().size();
    Trend asked = TargetOptions.trends(options).get(0);
    boolean byRate = pooled.domain().categorical() && !options.has(Option.CATEGORY_ORDER);
    Placement<Integer> placed =
        StableBins.place(
            options,
            periods,
            preBins,
            byRate && asked != Trend.NONE ? Trend.ASCENDING : asked,
            fixed);

    Variable counted = Recount.of(scans.whole().counts().get(0));
    Layout layout = new Layout(counted);
    Map<String, List<Tally>> joined = new LinkedHashMap<>();
    periods.forEach((name, tallies) -> joined.put(name, new ArrayList<>(tallies)));
    for (int split = preBins - 2; split >= 0; split--) {
      if (!placed.cuts().contains(split)) {
        layout.join(split, split + 1);
        for (List<Tally> tallies : joined.values()) {
          tallies.set(split, tallies.get(split).plus(tallies.remove(split + 1)));
        }
      }
    }
    Variable bins = layout.variable();
    // What a plain fit says of chance is about the bins that it had.
    boolean isRobust = options.flag(Option.ROBUST);
    FitRecord fit = isRobust ? pooled.fit() : pooled.fit().without(FindingCode.CHANCE);
    FitRecord record =
        FitRecord.of(fit.method(), placed.status(), Fitter.recorded(options), fit.weight())
            .withTrend(placed.trend(), SeparateBins.cvIvOf(pooled, bins))
            .withShrinkage(fit.shrinkage())
            .withWarnings(fit.warnings());
    record = isRobust ? record : record.plus(BinChecks.ofSignal(bins.withFit(record)));
    record = record.without(BinChecks::isOfOneClassBin).plus(placed.warnings());
    Variable stable =
        SeparateBins.place(bins.withFit(record.plus(BinChecks.ofOneClassBins(bins))), options);
    joined.replaceAll(
        (name, tallies) ->
            stable.partition().gather(tallies).stream()
                .map(stable.domain().target()::counted)
                .toList());
    BinCounts counts =
        new BinCounts(stable.counts().tallies(), 0, ClassWeights.NONE, joined, List.of());
    return stable
        .withBins(stable.partition(), counts, stable.scores())
        .withStatistics(pooled.statistics());
  }
}
