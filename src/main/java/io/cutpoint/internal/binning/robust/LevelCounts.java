package io.cutpoint.internal.binning.robust;

import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Shrinkage;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TallySum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A column's rows before they are binned.
 *
 * @param levels the ordinary values: ascending cells or pre-bins, or categories
 * @param apart the special groups and the missing values
 */
public record LevelCounts(List<Tally> levels, boolean ordered, List<Tally> apart) {
  /** The levels, then those apart. */
  public List<Tally> all() {
    List<Tally> all = new ArrayList<>(levels);
    all.addAll(apart);
    return all;
  }

  public Tally total() {
    return Tally.sum(levels).plus(Tally.sum(apart));
  }

  public LevelCounts weighed(ClassWeights factors) {
    return factors.equals(ClassWeights.NONE)
        ? this
        : with(all().stream().map(factors::weigh).toList());
  }

  /** The WoE that each of {@link #all} scores. Levels that are in no group share a bin. */
  public double[] woes(List<int[]> groups, Shrinkage shrinkage) {
    int[] binOf = new int[levels.size() + apart.size()];
    Arrays.fill(binOf, groups.size());
    for (int i = 0; i < apart.size(); i++) {
      binOf[levels.size() + i] += i + 1;
    }
    for (int bin = 0; bin < groups.size(); bin++) {
      for (int level : groups.get(bin)) {
        binOf[level] = bin;
      }
    }
    TallySum[] sums = new TallySum[groups.size() + 1 + apart.size()];
    Arrays.setAll(sums, bin -> new TallySum());
    List<Tally> all = all();
    for (int i = 0; i < binOf.length; i++) {
      sums[binOf[i]].add(all.get(i));
    }
    double[] ofBins =
        shrinkage.woes(
            Arrays.stream(sums).map(TallySum::tally).toList(),
            groups.stream().mapToInt(group -> group.length).toArray());
    double[] woes = new double[binOf.length];
    for (int i = 0; i < woes.length; i++) {
      woes[i] = ofBins[binOf[i]];
    }
    return woes;
  }

  /** The same column with other rows, given as by {@link #all}. */
  LevelCounts with(List<Tally> all) {
    return new LevelCounts(
        all.subList(0, levels.size()), ordered, all.subList(levels.size(), all.size()));
  }
}
