package io.cutpoint.internal.report;

import io.cutpoint.internal.report.HtmlTable.Cell;
import io.cutpoint.internal.validation.Comparison;
import io.cutpoint.internal.validation.Drift;
import io.cutpoint.internal.validation.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PSI with what the size of its samples lets one conclude. Two small samples of one population
 * have a large PSI, so the usual limits count only beyond chance.
 *
 * @param bins those that hold rows
 */
record Stability(@Nullable Double psi, long bins, double rowsBefore, double rowsAfter) {
  static final double SHIFTED = 0.1;
  static final double FAR = 0.25;
  static final Stability UNKNOWN = new Stability(null, 0, 0, 0);

  static Stability of(Comparison variable) {
    List<Drift.Shift> shifts = new Drift(variable.fitted(), variable.counted()).shifts();
    return new Stability(
        variable.psi(),
        shifts.stream().filter(shift -> shift.expectedRows() + shift.actualRows() > 0).count(),
        shifts.stream().mapToDouble(Drift.Shift::expectedRows).sum()
            / Evidence.rowWeight(variable.fitted()),
        shifts.stream().mapToDouble(Drift.Shift::actualRows).sum()
            / Evidence.rowWeight(variable.counted()));
  }

  static Stability ofScore(Sample sample) {
    Stability first = of(sample.variables().get(0));
    return new Stability(sample.scorePsi(), 10, first.rowsBefore, first.rowsAfter);
  }

  /** What one in a hundred pairs of samples of one population exceed. */
  private double chance() {
    return Evidence.chiSquare99(Math.max(1, bins - 1.0)) * (1 / rowsBefore + 1 / rowsAfter);
  }

  boolean hasShifted() {
    return psi != null && psi >= SHIFTED && rowsAfter >= Evidence.FEW * bins && psi > chance();
  }

  /** The name of its style; empty below the lower limit. */
  String grade() {
    if (psi == null || psi < SHIFTED) {
      return "";
    }
    return !hasShifted() ? "unsure" : psi < FAR ? "shifted" : "far";
  }

  Cell cell() {
    return Cell.figure(psi, 3).styled(grade());
  }
}
