package io.cutpoint.internal.binning;

import io.cutpoint.internal.binning.optimal.Placement;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** Categories have no order to cut, so without optimising each frequent one gets its own bin. */
final class FrequentCategories {
  private FrequentCategories() {}

  static Placement<List<String>> place(NavigableMap<String, Tally> categories, Options options) {
    int bins = options.whole(Option.BINS);
    double cutoff = options.number(Option.CAT_CUTOFF);
    double least =
        cutoff > 1 ? cutoff : Decimals.shareOf(cutoff, Tally.sum(categories.values()).total());
    List<List<String>> groups =
        categories.entrySet().stream()
            .filter(entry -> entry.getValue().total() >= least)
            .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(Tally::total).reversed()))
            .limit(bins)
            .map(entry -> List.of(entry.getKey()))
            .toList();
    int rest = categories.size() - groups.size();
    String message =
        "the other bin holds the %s least frequent of %s categories"
            .formatted(rest, categories.size());
    return Placement.of(
        groups, rest == 0 ? List.of() : List.of(FindingCode.RARE_CATEGORIES.warning(message)));
  }
}
