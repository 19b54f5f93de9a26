package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;

/** Orders categories by event rate, then bins them as if their ranks were numbers. */
final class CategoricalBins {
  /** Categories that stay together. If fixed, a bin ends with them. */
  private record Group(List<String> names, Tally tally, boolean fixed) {
    /** Rounded, so that equal rates of fractional weights stay equal and keep their order. */
    double rate() {
      return Math.rint(Math.scalb(tally.events() / tally.labelled(), 44));
    }
  }

  private final SolverSetup setup;
  private final Options options;
  private final SortedMap<String, Tally> categories;

  CategoricalBins(SolverSetup setup, SortedMap<String, Tally> categories) {
    this.setup = setup;
    this.categories = categories;
    options = setup.options;
  }

  Placement<List<String>> place() {
    setup.warnIfGiven("on a categorical column", Option.SPLIT_DIGITS);
    boolean given = options.has(Option.USER_SPLITS);
    List<Group> groups = given ? givenGroups() : commonCategories();
    groups.sort(Comparator.comparingDouble(Group::rate));
    List<Tally> tallies =
        groups.stream().map(group -> setup.classWeights.weigh(group.tally)).toList();

    int[] boundaries = new int[Math.max(0, groups.size() - 1)];
    Arrays.setAll(boundaries, i -> i + 1);
    BitSet fixed = new BitSet();
    for (int i = 0; i < boundaries.length; i++) {
      fixed.set(i, groups.get(i).fixed);
    }
    if (!given && groups.size() > 1) {
      boundaries = setup.preBinning.boundaries(tallies);
    }
    Trend trend = setup.trend() == Trend.NONE ? Trend.NONE : Trend.ASCENDING;
    Placement<Integer> chosen = setup.solve(PreBinning.pool(tallies, boundaries), fixed, trend);

    List<List<String>> bins = new ArrayList<>();
    int from = 0;
    for (int split : chosen.cuts()) {
      bins.add(namesOf(groups.subList(from, boundaries[split])));
      from = boundaries[split];
    }
    if (from < groups.size()) {
      bins.add(namesOf(groups.subList(from, groups.size())));
    }
    return new Placement<>(bins, chosen.status(), chosen.trend(), chosen.warnings());
  }

  private static List<String> namesOf(List<Group> groups) {
    return groups.stream().flatMap(group -> group.names.stream()).toList();
  }

  private List<Group> commonCategories() {
    double all = Tally.sum(categories.values()).labelled();
    double cutoff = options.number(Option.CAT_CUTOFF);
    double least = (cutoff > 1 ? cutoff : cutoff * all) * (1 - Levels.NOISE);
    List<Group> groups = new ArrayList<>();
    categories.forEach(
        (name, tally) -> {
          if (tally.labelled() > 0 && tally.labelled() >= least) {
            groups.add(new Group(List.of(name), tally, false));
          }
        });
    if (groups.isEmpty() && all > 0) {
      throw Errors.fitFailed(
          "cat_cutoff "
              + Decimals.text(cutoff)
              + " moves every category to the other bin; lower or remove it");
    }
    return groups;
  }

  private List<Group> givenGroups() {
    setup.warnIfGiven("with user_splits", Option.CAT_CUTOFF);
    List<List<String>> given = UserSplits.groups(options);
    BitSet fixed = setup.fixedUserSplits(given.size());
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      List<String> names = given.get(i);
      Tally tally =
          Tally.sum(names.stream().map(name -> categories.getOrDefault(name, Tally.ZERO)).toList());
      String empty = "the group of user_splits with " + Errors.quote(names.get(0)) + " has no rows";
      if (tally.labelled() > 0) {
        groups.add(new Group(names, tally, fixed.get(i)));
      } else if (fixed.get(i)) {
        throw Errors.fitFailed(empty + ", so user_splits_fixed cannot keep it; check its spelling");
      } else {
        setup.warn(empty + ", and is left to the other bin");
      }
    }
    if (groups.isEmpty() && Tally.sum(categories.values()).labelled() > 0) {
      throw Errors.fitFailed("no category in user_splits has any rows; check their spelling");
    }
    return groups;
  }
}
