package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model says of one column that it considered: a row of {@code bin_diagnostics}.
 *
 * @param reason why it is not in the scorecard, or else what speaks against it
 */
public record ColumnVerdict(
    Variable variable,
    @Nullable Double iv,
    Verdict verdict,
    boolean inScorecard,
    @Nullable String reason) {
  /** A scorecard's variables come first. */
  public static List<ColumnVerdict> of(BinModel model) {
    boolean isScorecard = model.scorecard() != null || model.hasStalePoints();
    List<ColumnVerdict> verdicts = new ArrayList<>();
    model.variables().forEach(variable -> verdicts.add(of(variable, isScorecard, null)));
    model.leftOut().forEach(each -> verdicts.add(of(each.variable(), false, each.reason())));
    return verdicts;
  }

  private static ColumnVerdict of(
      Variable variable, boolean inScorecard, @Nullable String leftOut) {
    Judgement judgement = Judgement.of(variable);
    return new ColumnVerdict(
        variable,
        Metrics.ivOf(variable),
        judgement.verdict(),
        inScorecard,
        leftOut != null
            ? leftOut
            : variable.isCounted() ? judgement.reason() : variable.fit().message());
  }
}
