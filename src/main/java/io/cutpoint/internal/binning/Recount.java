package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinScores;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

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
    BinCounts counts = BinCounts.of(tallies, domain.target(), 0);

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
    BinScores scores =
        WoeScores.of(partition, counts, Options.of(source.fit().options(), Stage.FIT));
    return new Variable(
        source.name(),
        domain,
        source.fit().withWarnings(warnings),
        partition,
        counts,
        scores,
        statistics);
  }
}
