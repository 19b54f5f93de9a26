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
public record Finding(
    Variable variable,
    @Nullable Double iv,
    Verdict verdict,
    boolean inScorecard,
    @Nullable String reason) {
  /** A scorecard's variables come first. */
  public static List<Finding> of(BinModel model) {
    boolean isScorecard = model.scorecard() != null || model.hasStalePoints();
    List<Finding> findings = new ArrayList<>();
    model.variables().forEach(variable -> findings.add(of(variable, isScorecard, null)));
    model.leftOut().forEach(each -> findings.add(of(each.variable(), false, each.reason())));
    return findings;
  }

  private static Finding of(Variable variable, boolean inScorecard, @Nullable String leftOut) {
    Judgement judgement = Judgement.of(variable);
    return new Finding(
        variable,
        Metrics.ivOf(variable),
        judgement.verdict(),
        inScorecard,
        leftOut != null
            ? leftOut
            : variable.isCounted() ? judgement.reason() : variable.fit().message());
  }
}
