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
final class OrderedCategories implements Grouper<List<String>> {
  /** A level is a category with rows, and the ones without rows that follow it. */
  private final List<List<String>> names = new ArrayList<>();

  /** The last one holds the categories that are not in the order. */
  private final List<Tally> levels = new ArrayList<>();

  OrderedCategories(SolverSetup setup, SortedMap<String, Tally> categories) {
    setup.warnIfGiven("with category_order", Option.CAT_CUTOFF, Option.SPLIT_DIGITS);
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
  }

  /** A table's option reaches columns that it was not meant for, and those are binned as usual. */
  static boolean apply(SolverSetup setup, SortedMap<String, Tally> categories) {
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

  @Override
  public List<Tally> levels() {
    return levels;
  }

  @Override
  public boolean isOrdered() {
    return true;
  }

  @Override
  public Placement<int[]> group(List<Tally> counted, SolverSetup setup) {
    List<Tally> placeable = counted.subList(0, names.size());
    return setup.group(placeable, placeable.size() < 2, new BitSet(), setup.trends());
  }

  @Override
  public List<List<String>> cuts(List<int[]> groups) {
    return CategoricalBins.categoriesOf(groups, names);
  }
}
