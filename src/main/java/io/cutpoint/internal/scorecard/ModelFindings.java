package io.cutpoint.internal.scorecard;

import io.cutpoint.Finding;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of {@code bin_findings}: those of the whole model, of each variable, and of those left
 * out.
 */
public final class ModelFindings {
  private ModelFindings() {}

  public static List<Finding> of(BinModel model) {
    List<Finding> findings = new ArrayList<>();
    Scorecard card = model.scorecard();
    if (model.hasStalePoints()) {
      findings.add(FindingCode.STALE_POINTS.finding(null, null, BinModel.STALE));
    } else if (card != null) {
      card.intercept()
          .plus(CardChecks.ofStandardErrors(card))
          .warnings()
          .forEach(warning -> findings.add(warning.about(null)));
    }
    findings.addAll(ofWholeModel(model));
    for (int i = 0; i < model.variables().size(); i++) {
      Variable variable = model.variables().get(i);
      of(variable, card == null ? null : card.coefficients().get(i)).stream()
          .filter(warning -> warning.code() != FindingCode.REPEATED_ROWS)
          .forEach(warning -> findings.add(warning.about(variable.name())));
    }
    for (LeftOut each : model.leftOut()) {
      // A column that is out does no harm, whatever is wrong with it.
      Warning doubt = Judgement.of(each.variable()).doubt();
      FindingCode code = each.isByHand() || doubt == null ? each.why().code() : doubt.code();
      findings.add(
          new Finding(
              code.label(),
              Finding.Severity.NOTE,
              each.variable().name(),
              null,
              "left out: " + each.reason()));
    }
    return findings;
  }

  /** What the points show, and what any column, left out or not, shows of the rows. */
  public static List<Finding> ofWholeModel(BinModel model) {
    List<Finding> findings = new ArrayList<>();
    for (Variable variable : model.considered()) {
      variable.fit().warnings().stream()
          .filter(warning -> warning.code() == FindingCode.REPEATED_ROWS)
          .forEach(warning -> findings.add(warning.about(variable.name())));
    }
    Stream.ofNullable(model.scorecard()).map(CardChecks::of).forEach(findings::addAll);
    return findings;
  }

  /** A variable's verdict, which a model of release 0.1.0 has not stored, and then its warnings. */
  public static List<Warning> of(Variable variable, @Nullable Coefficient term) {
    Set<Warning> warnings = new LinkedHashSet<>();
    Stream.ofNullable(Judgement.of(variable).doubt()).forEach(warnings::add);
    warnings.addAll(variable.fit().warnings());
    if (term != null) {
      warnings.removeIf(copy -> copy.code().isOfRegression());
      warnings.addAll(term.warnings());
    }
    return List.copyOf(warnings);
  }
}
