package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a variable's bins the counts of other rows. */
public final class Recount {
  private Recount() {}

  /**
   * The same bins with these rows' counts and WoE. Points and value statistics do not carry over.
   */
  public static Variable of(CountScan scan) {
    Variable source = scan.variable();
    Partition partition = source.partition();
    List<Tally> tallies = scan.tallies();
    Tally total = Tally.sum(tallies);
    Domain before = source.domain();
    Domain domain =
        new Domain(before.categorical(), before.type(), Target.of(total, before.target().event()));
    BinCounts counts = BinCounts.of(tallies, domain.target(), 0, ClassWeights.NONE);

    Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
    List<String> warnings = new ArrayList<>();
    int last = tallies.size() - 1;
    new RowTotals(
            Tally.sum(tallies.subList(0, partition.ordinary())),
            tallies.subList(partition.ordinary(), last),
            tallies.get(last),
            scan.nullWeights() + (domain.hasTarget() ? scan.nullTargets() : 0))
        .report(statistics, warnings);
    if (domain.target().defectOf(total) != null) {
      warnings.add("the target has only one class in these rows, so WoE and IV are undefined");
    }
    FitRecord fit = source.fit();
    Options options = Options.of(fit.options(), Stage.FIT);
    Shrinkage shrinkage =
        fit.shrinkage() == null
            ? null
            : new Shrinkage(
                RowWorth.of(options, total, scan.squaredWeights()), fit.shrinkage().perCategory());
    Variable counted =
        new Variable(
            source.name(),
            domain,
            fit,
            partition,
            counts,
            WoeScores.of(partition, counts, options, shrinkage),
            statistics);
    warnings.addAll(BinChecks.ofAdjustedWoe(counted));
    String trend = trendIn(counted, warnings);
    // Bins were proved best, and cross-validated, for the rows of their fit alone.
    boolean same = source.counts().sameRowsAs(counts);
    if (same) {
      fit.warnings().stream().filter(Judgement::isVerdict).forEach(warnings::add);
    }
    return counted.withFit(
        new FitRecord(
            fit.method(),
            same ? fit.status() : Status.OK,
            trend,
            fit.options(),
            warnings,
            same ? fit.weight() : null,
            shrinkage,
            same ? fit.cvIv() : null));
  }

  /** The fit's trend, if these rows still follow it. */
  private static @Nullable String trendIn(Variable counted, List<String> warnings) {
    String fitted = counted.fit().trend();
    Trend trend =
        Arrays.stream(Trend.values())
            .filter(each -> each.label().equals(fitted))
            .findFirst()
            .orElse(null);
    if (trend == null || !counted.total().hasBothClasses()) {
      return null;
    }
    if (trend.holds(
        counted.fittedBins().stream()
            .filter(bin -> bin.count() > 0)
            .mapToDouble(ModelBin::eventRate)
            .toArray())) {
      return fitted;
    }
    warnings.add("the event rates of these rows do not follow the trend of the fit, " + fitted);
    return Trend.NONE.label();
  }
}
