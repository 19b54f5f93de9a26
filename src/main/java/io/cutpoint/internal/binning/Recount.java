package io.cutpoint.internal.binning;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.SpecialGroup;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives a variable's bins the counts of other rows. */
public final class Recount {
  /** The group in which a sketch sets aside the values that the missing bin lists. */
  private static final String MISSING_CODES = "codes that mean missing";

  private Recount() {}

  /**
   * The same bins with these rows' counts and WoE. Points and value statistics do not carry over.
   */
  public static Variable of(CountScan scan) {
    return of(
        scan.variable(),
        scan.tallies(),
        0,
        scan.squaredWeights(),
        scan.nullWeights(),
        scan.nullTargets());
  }

  /** The options of a sketch from which any bins of this variable can be counted. */
  public static Options sketchOptions(Variable variable) {
    JsonObject codes = new JsonObject();
    for (Part part : variable.partition().apart().parts()) {
      if (part.kind() == BinKind.SPECIAL || part.listsMissingValues()) {
        codes.add(
            part.listsMissingValues() ? MISSING_CODES : part.label(variable.unit()),
            Json.texts(
                Stream.concat(part.categories().stream(), part.codes().stream().map(Decimals::text))
                    .toList()));
      }
    }
    Options options =
        Options.NONE
            .with(Option.DTYPE, variable.domain().categorical() ? "categorical" : "numerical")
            .with(Option.MAX_CATEGORIES, Limits.CATEGORIES)
            .with(Option.SPECIAL_CODES, codes)
            .with(Option.TARGET_TYPE, variable.domain().target().type().label())
            .with(Option.ROBUST, true);
    Event event = variable.domain().target().event();
    return event == null ? options : options.with(Option.EVENT, event.toJson());
  }

  /** Counts from a sketch with the {@link #sketchOptions}, as exactly as that knows them. */
  public static Variable estimated(Variable variable, ColumnSketch sketch, Distribution values) {
    Partition apart = variable.partition().apart();
    List<Tally> tallies = new ArrayList<>();
    double error = 0;
    if (variable.domain().categorical()) {
      Scorer scorer = Scorer.forCounting(variable.uncounted(apart));
      tallies.addAll(Collections.nCopies(apart.ordinary(), Tally.ZERO));
      for (Map.Entry<String, Tally> category : sketch.categories().entrySet()) {
        int position = scorer.binOfText(category.getKey()).position();
        tallies.set(position, tallies.get(position).plus(category.getValue()));
      }
    } else {
      Distribution.Counts counts = values.count(Edges.of(apart.splits()));
      tallies.addAll(counts.tallies());
      error = counts.error();
    }
    List<String> groups = sketch.settings().specials().stream().map(SpecialGroup::name).toList();
    for (int position = apart.ordinary(); position < apart.parts().size() - 1; position++) {
      tallies.add(sketch.specials().get(groups.indexOf(apart.label(position))));
    }
    int coded = groups.indexOf(MISSING_CODES);
    tallies.add(sketch.missing().plus(coded < 0 ? Tally.ZERO : sketch.specials().get(coded)));
    return of(
        variable,
        tallies,
        error,
        sketch.squaredWeights(),
        sketch.nullWeights(),
        sketch.nullTargets());
  }

  /**
   * @param apart a tally for each part of {@link Partition#apart}
   */
  private static Variable of(
      Variable source,
      List<Tally> apart,
      double error,
      Tally squaredWeights,
      long nullWeights,
      long nullTargets) {
    Partition partition = source.partition();
    Tally total = Tally.sum(apart);
    Domain before = source.domain();
    Domain domain = before.withTarget(before.target().in(total));
    List<Tally> gathered = partition.gather(apart);
    BinCounts counts =
        BinCounts.of(gathered, domain.target(), error, ClassWeights.NONE)
            .withUnlabelled(
                domain.hasTarget() ? gathered.stream().map(Tally::unlabelled).toList() : List.of());

    Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
    List<Warning> warnings = new ArrayList<>();
    int ordinary = partition.apart().ordinary();
    int last = apart.size() - 1;
    new RowTotals(
            Tally.sum(apart.subList(0, ordinary)),
            apart.subList(ordinary, last),
            apart.get(last),
            nullWeights + (domain.hasTarget() ? nullTargets : 0))
        .report(statistics, warnings, !source.fit().ignored().isEmpty());
    if (domain.target().defectOf(total) != null) {
      warnings.add(
          FindingCode.CONSTANT_TARGET.warning(
              domain.has(TargetType.BINARY)
                  ? "the target has only one class in these rows, so WoE and IV are undefined"
                  : "the target has only one value in these rows"));
    }
    List<String> known = before.target().classes();
    List<String> added =
        domain.target().classes().stream().filter(name -> !known.contains(name)).toList();
    if (!known.isEmpty() && !added.isEmpty()) {
      warnings.add(
          FindingCode.NEW_CLASSES.warning(
              "the target has classes that the model did not have: " + Spelling.list(added)));
    }

    FitRecord fit = source.fit();
    boolean same =
        fit.isEdited()
            ? describeSameRows(statistics, source.statistics())
            : source.counts().sameRowsAs(counts);
    if (same) {
      fit.warnings().stream().filter(Judgement::isVerdict).forEach(warnings::add);
    }
    Options options = Options.of(fit.options(), Stage.FIT);
    Shrinkage shrinkage =
        fit.shrinkage() == null
            ? null
            : new Shrinkage(
                EffectiveRows.of(options, total, squaredWeights), fit.shrinkage().perCategory());
    Variable recounted =
        source
            .withDomain(domain)
            .withFit(
                (same ? fit : fit.forOtherRows()).withShrinkage(shrinkage).withWarnings(warnings))
            .withStatistics(same && fit.isEdited() ? source.statistics() : statistics);
    return BinChecks.reviewed(WoeScores.scored(recounted, partition, counts, options));
  }

  /** Edited bins may have no counts to compare, but the column's totals are still known. */
  private static boolean describeSameRows(
      Map<Statistic, Double> totals, Map<Statistic, Double> known) {
    return totals.entrySet().stream()
        .allMatch(
            total ->
                Math.abs(total.getValue() - known.getOrDefault(total.getKey(), Double.NaN))
                    <= 1e-9 * total.getValue());
  }
}
