package io.cutpoint.internal.validation;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.targets.Woe;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One variable on the rows of its fit and on others. Its strength on those is that of the fit's own
 * WoE: ranking the bins afresh would flatter noise, and hide a trend that has turned around.
 */
public record Comparison(Variable fitted, Variable counted, Stability stability) {
  /** A variable on the rows of its fit. */
  public static Comparison ofOwnRows(Variable fitted) {
    return new Comparison(fitted, fitted, Stability.UNKNOWN);
  }

  public @Nullable Double psi() {
    return new Drift(fitted, counted).psi();
  }

  /** {@code sum (p - q) woe}, with the other rows' shares. Null without both classes. */
  public @Nullable Double iv() {
    if (!isDefined()) {
      return null;
    }
    Tally total = counted.total();
    return fitted.bins().stream()
        .mapToDouble(bin -> Woe.iv(tallyOf(bin), total, Scorecard.woeOf(bin)))
        .sum();
  }

  public @Nullable Double gini() {
    if (!isDefined()) {
      return null;
    }
    SortedMap<Double, Tally> byWoe = new TreeMap<>();
    fitted.bins().forEach(bin -> byWoe.merge(Scorecard.woeOf(bin), tallyOf(bin), Tally::plus));
    Tally total = counted.total();
    double gini = 0;
    double below = 0;
    for (Tally tally : byWoe.values()) {
      double share = tally.events() / total.events();
      gini += tally.nonEvents() / total.nonEvents() * (2 * below + share - 1);
      below += share;
    }
    return gini;
  }

  /** The share of a continuous target's variance that the fit's means explain in the other rows. */
  public @Nullable Double r2() {
    Tally total = counted.total();
    if (!fitted.domain().has(TargetType.CONTINUOUS) || total.freedom() == 0) {
      return null;
    }
    double errors = 0;
    for (ModelBin bin : fitted.bins()) {
      Sums rows = tallyOf(bin).sums();
      errors +=
          tallyOf(bin).labelled()
              * (rows.variance() + Math.pow(rows.meanAbove(bin.evidence().sums()), 2));
    }
    return 1 - errors / total.labelled() / total.sums().variance();
  }

  private boolean isDefined() {
    return counted.total().hasBothClasses()
        && fitted.bins().stream().allMatch(bin -> bin.woe() != null);
  }

  private Tally tallyOf(ModelBin bin) {
    return counted.counts().tallies().get(bin.position());
  }
}
