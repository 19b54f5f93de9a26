package io.cutpoint.internal.validation;

import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A PSI with what the size of its samples lets one conclude. Two small samples of one population
 * have a large PSI, so a limit counts only beyond chance.
 *
 * @param psi null if a side has no rows, or they are unknown
 * @param isTooSmall whether the later sample has fewer than five rows for each bin
 */
public record Stability(@Nullable Double psi, boolean isBeyondChance, boolean isTooSmall) {
  public static final double SHIFTED = 0.1;
  public static final double FAR = 0.25;
  public static final Stability UNKNOWN = new Stability(null, false, false);

  /** How often chance may raise an alarm, in all the tests together. */
  private static final double LEVEL = 0.01;

  /**
   * Tests by the likelihood ratio, since one empty bin would inflate the PSI itself.
   *
   * @param before the independent rows in each bin; {@code after} likewise
   * @param tests how many such tests are read side by side
   */
  static Stability of(double[] before, double[] after, int tests) {
    List<Tally> bins =
        IntStream.range(0, before.length)
            .mapToObj(bin -> new Tally(before[bin], after[bin], 0))
            .filter(bin -> bin.total() > 0)
            .toList();
    Tally all = Tally.sum(bins);
    return !all.hasBothClasses()
        ? UNKNOWN
        : new Stability(
            bins.stream()
                .mapToDouble(
                    bin ->
                        Drift.psi(bin.nonEvents() / all.nonEvents(), bin.events() / all.events()))
                .sum(),
            Signal.pValue(bins) < LEVEL / tests,
            all.events() < RowEvidence.FEW * bins.size());
  }

  public boolean isAbove(double limit) {
    return psi != null && psi > limit;
  }

  public boolean hasShifted() {
    return psi != null && psi >= SHIFTED && isBeyondChance;
  }

  /** Empty below the lower limit. */
  public String grade() {
    if (psi == null || psi < SHIFTED) {
      return "";
    }
    return !hasShifted() ? "unsure" : psi < FAR ? "shifted" : "far";
  }
}
