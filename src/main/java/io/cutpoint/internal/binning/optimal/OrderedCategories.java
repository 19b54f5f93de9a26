package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Bins categories in the order of {@code category_order}, so that only neighbours are joined. */
final class OrderedCategories {
  private OrderedCategories() {}

  static Grouper<List<String>> of(SolverSetup setup, SortedMap<String, Tally> categories) {
    setup.warnIfGiven("with category_order", Option.CAT_CUTOFF, Option.SPLIT_DIGITS);
    // A level is a category with rows, and the ones without rows that follow it.
    List<List<String>> names = new ArrayList<>();
    List<Tally> levels = new ArrayList<>();
    SortedMap<String, Tally> rest = new TreeMap<>(categories);
    List<String> empty = new ArrayList<>();
    for (String name : setup.options.names(Option.CATEGORY_ORDER)) {
      Tally tally = Objects.requireNonNullElse(rest.remove(name), Tally.ZERO);
      if (tally.labelled() > 0) {
        names.add(new ArrayList<>(names.isEmpty() ? empty : List.of()));
        levels.add(tally);
      } else {
        empty.add(name);
      }
      if (!names.isEmpty()) {
        names.get(names.size() - 1).add(name);
      }
    }
    // The last level holds the categories that are not in the order.
    levels.add(Tally.sum(rest.values()));
    if (!rest.isEmpty()) {
      setup.warn(
          FindingCode.UNMATCHED_CATEGORY,
          "category_order leaves out "
              + Spelling.list(List.copyOf(rest.keySet()))
              + ", which fell into Other");
    }
    if (!empty.isEmpty()) {
      setup.warn(
          FindingCode.UNMATCHED_CATEGORY,
          "in category_order, no row has "
              + Spelling.list(empty)
              + ", which went with a neighbour; check the spelling");
    }
    int placeable = names.size();
    return new Grouper<>(
        levels,
        true,
        (counted, own) ->
            own.group(counted.subList(0, placeable), placeable < 2, new BitSet(), own.trends()),
        groups -> CategoricalBins.categoriesOf(groups, names));
  }

  /** A table's option reaches columns that it was not meant for, and those are binned as usual. */
  static boolean applies(SolverSetup setup, SortedMap<String, Tally> categories) {
    if (setup.options.has(Option.USER_SPLITS)) {
      setup.warnIfGiven("with user_splits", Option.CATEGORY_ORDER);
      return false;
    }
    boolean matches =
        setup.options.names(Option.CATEGORY_ORDER).stream()
            .anyMatch(name -> categories.getOrDefault(name, Tally.ZERO).labelled() > 0);
    if (!matches) {
      setup.warnIfGiven("on a column that has none of its categories", Option.CATEGORY_ORDER);
    }
    return matches;
  }
}
