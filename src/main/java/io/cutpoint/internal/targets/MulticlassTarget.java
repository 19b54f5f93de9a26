package io.cutpoint.internal.targets;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/** One of several classes, each of which is judged against the rest. */
public record MulticlassTarget(List<String> classes) implements Target {
  /** Added to both counts of a bin that lacks a class, or has no other. */
  public static final double ADJUST = 0.5;

  public MulticlassTarget {
    classes = List.copyOf(classes);
  }

  @Override
  public TargetType type() {
    return TargetType.MULTICLASS;
  }

  @Override
  public List<double[]> levels(List<Tally> bins) {
    return classes.stream()
        .map(
            name ->
                bins.stream().mapToDouble(bin -> bin.classes().against(name).eventRate()).toArray())
        .toList();
  }

  /** The Jensen-Shannon divergence between the classes' distributions over these bins. */
  public static double divergence(List<Tally> bins) {
    SortedMap<String, Double> totals = Tally.sum(bins).classes().present();
    double divergence = 0;
    for (Tally bin : bins) {
      double[] shares =
          totals.entrySet().stream()
              .mapToDouble(each -> bin.classes().weightOf(each.getKey()) / each.getValue())
              .toArray();
      double mean = Arrays.stream(shares).sum() / shares.length;
      divergence +=
          Arrays.stream(shares)
                  .map(share -> share > 0 ? share * StrictMath.log(share / mean) : 0)
                  .sum()
              / shares.length;
    }
    return divergence;
  }
}
