package io.cutpoint.internal.scoring;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Ranks variables by the points that a row loses against each one's baseline: its safest bin that
 * is not tiny. A loss depends on the bin alone, so all losses are ranked beforehand, and SQL only
 * has to sort whole numbers.
 */
public final class Reasons {
  /**
   * A bin is tiny below this share of the rows or this many rows, but never from the last share on.
   */
  private static final double TINY_SHARE = 0.02;

  private static final double TINY_ROWS = 30;
  private static final double NEVER_TINY = 0.05;

  private final List<Variable> variables;
  private final int sign;
  private final double[] safest;

  /** From the weakest reason to the strongest; of equal losses, the earlier variable's leads. */
  private final List<Loss> losses;

  private record Loss(double points, int position) {
    static final Comparator<Loss> ORDER =
        Comparator.comparingDouble(Loss::points).thenComparingInt(loss -> -loss.position());
  }

  public Reasons(Scorecard card) {
    this.variables = card.variables();
    this.sign = card.reversed() ? -1 : 1;
    this.safest = new double[variables.size()];
    Set<Loss> all = new TreeSet<>(Loss.ORDER);
    for (int i = 0; i < safest.length; i++) {
      Double baseline = card.terms().get(i).coefficient().baseline();
      safest[i] = baseline == null ? safest(variables.get(i), sign, 0) : sign * baseline;
      for (ModelBin bin : variables.get(i).outcomes()) {
        all.add(lossOf(i, bin));
      }
    }
    this.losses = List.copyOf(all);
  }

  /** A tiny bin is no standard to hold everyone to, so a new card names other baselines. */
  public static Scorecard withBaselines(Scorecard card) {
    int sign = card.reversed() ? -1 : 1;
    return card.withTerms(
        term -> {
          Variable variable = term.variable();
          double rows = Tally.sum(variable.counts().unweighted()).total();
          double sizeable =
              safest(
                  variable,
                  sign,
                  Math.min(NEVER_TINY * rows, Math.max(TINY_SHARE * rows, TINY_ROWS)));
          boolean differs = Double.isFinite(sizeable) && sizeable != safest(variable, sign, 0);
          return term.with(
              term.coefficient().withBaseline(differs ? (Double) (sign * sizeable + 0.0) : null));
        });
  }

  /** The signed points of the safest bin with rows, and at least so many. */
  private static double safest(Variable variable, int sign, double leastRows) {
    ClassWeights classWeights = variable.counts().classWeights();
    return variable.bins().stream()
        .filter(
            bin ->
                bin.count() > 0
                    && classWeights.unweigh(bin.tally()).total() >= leastRows * (1 - 1e-9))
        .mapToDouble(bin -> sign * Scorecard.pointsOf(bin))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The points that a variable's losses are measured against. */
  public double baseline(int position) {
    return sign * safest[position];
  }

  /** The least power of ten above the number of variables. */
  public long radix() {
    return (long) Math.pow(10, Integer.toString(variables.size()).length());
  }

  /**
   * Greater for a stronger reason, and 0 if the bin loses nothing. The remainder by {@link #radix}
   * is the variable's number, counted from 1.
   */
  public long key(int position, ModelBin bin) {
    Loss loss = lossOf(position, bin);
    return loss.points() > 0
        ? Collections.binarySearch(losses, loss, Loss.ORDER) * radix() + position + 1
        : 0;
  }

  /** The variables where a row with these bins loses points, the strongest reason first. */
  public List<String> of(List<ModelBin> bins) {
    return IntStream.range(0, bins.size())
        .mapToObj(i -> lossOf(i, bins.get(i)))
        .filter(loss -> loss.points() > 0)
        .sorted(Loss.ORDER.reversed())
        .map(loss -> variables.get(loss.position()).name())
        .toList();
  }

  private Loss lossOf(int position, ModelBin bin) {
    return new Loss(safest[position] - sign * Scorecard.pointsOf(bin), position);
  }
}
