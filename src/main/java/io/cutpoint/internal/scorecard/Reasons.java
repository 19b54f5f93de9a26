package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Ranks variables by the points that a row loses against each one's safest bin. A loss depends on
 * the bin alone, so all losses are ranked beforehand, and SQL only has to sort whole numbers.
 */
public final class Reasons {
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
      // A bin that held no rows is no standard to hold anyone to.
      safest[i] =
          variables.get(i).bins().stream()
              .filter(bin -> bin.count() > 0)
              .mapToDouble(bin -> sign * Scorecard.pointsOf(bin))
              .max()
              .orElse(Double.NEGATIVE_INFINITY);
      for (ModelBin bin : variables.get(i).outcomes()) {
        all.add(lossOf(i, bin));
      }
    }
    this.losses = List.copyOf(all);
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
