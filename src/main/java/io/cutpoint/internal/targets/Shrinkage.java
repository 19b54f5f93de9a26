package io.cutpoint.internal.targets;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weights of evidence that are drawn toward 0, by adding rows at the overall event rate to each
 * bin.
 *
 * @param toRows turns the bins' weights into independent rows
 * @param perCategory the {@link Tally#information} added for each category of a group. Categories
 *     are grouped by their rates, so a group of many small ones is much less sure than its size
 *     says.
 */
public record Shrinkage(ClassWeights toRows, double perCategory) {
  /** The least that is added. Where events are rare it is half an event. */
  private static final double LEAST = 0.5;

  /**
   * The WoE of each bin.
   *
   * @param members the number of categories in each of the first bins, which the fit chose. Those
   *     keep the order of their event rates, and so their trend.
   */
  public double[] woes(List<Tally> bins, int[] members) {
    Tally total = toRows.weigh(Tally.sum(bins));
    double[] woes = new double[bins.size()];
    for (int i = 0; i < woes.length; i++) {
      Tally rows = toRows.weigh(bins.get(i));
      double added =
          Math.max(LEAST, i < members.length ? perCategory * members[i] : 0) / total.information();
      woes[i] =
          StrictMath.log(
              (rows.nonEvents() / total.nonEvents() + added)
                  / (rows.events() / total.events() + added));
    }
    int[] riskiestFirst =
        IntStream.range(0, members.length)
            .filter(i -> bins.get(i).labelled() > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -bins.get(i).eventRate()))
            .mapToInt(i -> i)
            .toArray();
    for (int rank = 1; rank < riskiestFirst.length; rank++) {
      keepBeyond(woes, riskiestFirst[rank], riskiestFirst[rank - 1], 1);
      keepBeyond(
          woes,
          riskiestFirst[riskiestFirst.length - 1 - rank],
          riskiestFirst[riskiestFirst.length - rank],
          -1);
    }
    return woes;
  }

  private static void keepBeyond(double[] woes, int outer, int inner, int side) {
    if (side * woes[inner] > Math.max(0, side * woes[outer])) {
      woes[outer] = woes[inner];
    }
  }
}
