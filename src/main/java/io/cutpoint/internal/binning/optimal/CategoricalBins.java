package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.Classes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Orders categories by event rate, then bins them as if their ranks were numbers. */
final class CategoricalBins {
  private final Options options;

  /** The categories of each level: one, or a given group. */
  private final List<List<String>> names = new ArrayList<>();

  private final List<Tally> levels = new ArrayList<>();

  /** The levels that may be placed; any after them are left to the other bin. */
  private final int placeable;

  /** The levels that a bin must end with. */
  private final BitSet fixed = new BitSet();

  CategoricalBins(SolverSetup setup, SortedMap<String, Tally> categories) {
    options = setup.options;
    setup.warnIfGiven("on a categorical column", Option.SPLIT_DIGITS);
    SortedMap<String, Tally> rest = new TreeMap<>(categories);
    if (options.has(Option.USER_SPLITS)) {
      addGivenGroups(setup, rest);
    } else {
      addCommonCategories(setup, rest);
    }
    placeable = levels.size();
    levels.add(Tally.sum(rest.values()));
  }

  Grouper<List<String>> grouper() {
    return new Grouper<>(levels, false, this::group, groups -> categoriesOf(groups, names));
  }

  private Placement<int[]> group(List<Tally> counted, SolverSetup setup) {
    boolean given = options.has(Option.USER_SPLITS);
    IntPredicate standsAlone =
        given ? level -> true : setup.standsAlone(counted.subList(0, placeable));
    boolean isMulticlass = Tally.sum(counted).detail() instanceof Classes;
    ToDoubleFunction<Tally> place =
        isMulticlass
            ? ClassProblems.mainAxis(counted.subList(0, placeable))
            : CategoricalBins::roundedRate;
    double[] places = counted.stream().mapToDouble(place).toArray();
    int[] order =
        IntStream.range(0, placeable)
            .filter(level -> counted.get(level).labelled() > 0)
            .filter(standsAlone)
            .boxed()
            .sorted(Comparator.comparingDouble(level -> places[level]))
            .mapToInt(level -> level)
            .toArray();
    if (order.length == 0 && Tally.sum(counted).labelled() > 0) {
      return Placement.of(List.of(), setup.warnings());
    }
    BitSet fixedAfter = new BitSet();
    for (int i = 0; i < order.length - 1; i++) {
      fixedAfter.set(i, fixed.get(order[i]));
    }
    List<Trend> trend =
        List.of(isMulticlass || setup.trends().contains(Trend.NONE) ? Trend.NONE : Trend.ASCENDING);
    Placement<int[]> ranks =
        setup.group(
            Arrays.stream(order).mapToObj(counted::get).toList(),
            given || order.length < 2,
            fixedAfter,
            trend);
    return ranks.with(
        ranks.cuts().stream()
            .filter(group -> group.length > 0)
            .map(group -> Arrays.stream(group).map(rank -> order[rank]).toArray())
            .toList());
  }

  /**
   * @param names the categories of each level
   */
  static List<List<String>> categoriesOf(List<int[]> groups, List<List<String>> names) {
    return groups.stream()
        .map(
            group ->
                Arrays.stream(group).boxed().flatMap(level -> names.get(level).stream()).toList())
        .toList();
  }

  /** Rounded, so that equal rates of fractional weights stay equal and keep their order. */
  private static double roundedRate(Tally tally) {
    return tally.detail() == null ? Math.rint(Math.scalb(tally.eventRate(), 44)) : tally.level();
  }

  private void addCommonCategories(SolverSetup setup, Map<String, Tally> rest) {
    double all = Tally.sum(rest.values()).labelled();
    double cutoff = options.number(Option.CAT_CUTOFF);
    double least = Limits.weightOf(cutoff, all) * (1 - Levels.NOISE);
    for (String name : List.copyOf(rest.keySet())) {
      double weight = rest.getOrDefault(name, Tally.ZERO).labelled();
      if (weight > 0 && weight >= least) {
        take(List.of(name), rest);
      }
    }
    if (levels.isEmpty() && all > 0) {
      setup.warn(
          FindingCode.ONE_BIN,
          "cat_cutoff "
              + Decimals.text(cutoff)
              + " moves every category to the other bin; lower or remove it");
    }
  }

  private void addGivenGroups(SolverSetup setup, Map<String, Tally> rest) {
    setup.warnIfGiven("with user_splits", Option.CAT_CUTOFF);
    boolean hasRows = Tally.sum(rest.values()).labelled() > 0;
    List<List<String>> given = UserSplits.groups(options);
    BitSet fixedGiven = setup.fixedUserSplits(given.size());
    for (int i = 0; i < given.size(); i++) {
      List<String> group = given.get(i);
      String empty = "the group of user_splits with " + Errors.quote(group.get(0)) + " has no rows";
      if (group.stream().anyMatch(name -> rest.getOrDefault(name, Tally.ZERO).labelled() > 0)) {
        fixed.set(levels.size(), fixedGiven.get(i));
        take(group, rest);
      } else if (fixedGiven.get(i)) {
        throw Errors.fitFailed(empty + ", so user_splits_fixed cannot keep it; check its spelling");
      } else {
        setup.warn(FindingCode.UNMATCHED_CATEGORY, empty + ", and is left to the other bin");
      }
    }
    if (levels.isEmpty() && hasRows) {
      throw Errors.fitFailed("no category in user_splits has any rows; check their spelling");
    }
  }

  private void take(List<String> group, Map<String, Tally> rest) {
    names.add(group);
    levels.add(Tally.sum(group.stream().map(rest::remove).filter(Objects::nonNull).toList()));
  }
}
