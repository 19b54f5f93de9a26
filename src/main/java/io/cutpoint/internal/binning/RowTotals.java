package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where a column's rows went.
 *
 * @param ignored rows left out of the counts for a NULL or ignored target, or a NULL weight
 */
public record RowTotals(Tally ordinary, List<Tally> specials, Tally missing, long ignored) {
  Tally total() {
    return ordinary.plus(Tally.sum(specials)).plus(missing);
  }

  /** The special groups, then the missing values. */
  List<Tally> apart() {
    return Stream.concat(specials.stream(), Stream.of(missing)).toList();
  }

  void report(Map<Statistic, Double> statistics, List<Warning> warnings, boolean ignoresTargets) {
    statistics.put(Statistic.N, ordinary.total());
    statistics.put(Statistic.MISSING, missing.total());
    if (!specials.isEmpty()) {
      statistics.put(Statistic.SPECIAL, Tally.sum(specials).total());
    }
    if (ignored > 0) {
      statistics.put(Statistic.IGNORED, (double) ignored);
      warnings.add(ofIgnored(ignored, ignoresTargets));
    }
  }

  public static Warning ofIgnored(long rows, boolean ignoresTargets) {
    return FindingCode.IGNORED_ROWS.warning(
        "%d %s with %s %s left out of the counts"
            .formatted(
                rows,
                rows == 1 ? "row" : "rows",
                ignoresTargets
                    ? "an ignored or NULL target, or a NULL weight,"
                    : "a NULL target or weight",
                rows == 1 ? "was" : "were"));
  }
}
