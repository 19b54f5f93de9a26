package io.cutpoint.internal.validation;

import io.cutpoint.Finding;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What keeps the figures of a validation from meaning what they seem to. */
final class ValidationFindings {
  /** A segment is worth a note if chance alone gives it this much PSI. */
  private static final double NOTABLE_PSI = 0.05;

  private static final Set<FindingCode> OF_THE_ROWS =
      EnumSet.of(FindingCode.IGNORED_ROWS, FindingCode.CONSTANT_TARGET, FindingCode.NEW_CLASSES);

  private ValidationFindings() {}

  /**
   * @param samples all the rows, and then their segments
   * @param isWeighted whether the rows were
   */
  static List<Finding> of(BinModel model, List<Sample> samples, boolean isWeighted) {
    List<Finding> findings = new ArrayList<>();
    Sample all = samples.get(0);
    all.variables().forEach(variable -> addUnseen(variable, findings));
    if (model.scorecard() != null && model.scorecard().fit().development() == null) {
      findings.add(
          FindingCode.NO_SCORE_PSI.finding(
              null,
              null,
              "the scorecard holds no development scores, so the score has no PSI; fit it again to store them"));
    }
    String weight = RecountJob.weightOf(model);
    if (weight != null && !isWeighted) {
      findings.add(
          FindingCode.WEIGHT_MISMATCH.finding(
              null,
              null,
              "the model was fitted with the weight "
                  + Errors.quote(weight)
                  + ", which these rows lack; if they are a sample too, give --weight"));
    }
    all.variables().get(0).counted().fit().warnings().stream()
        .filter(warning -> OF_THE_ROWS.contains(warning.code()))
        .forEach(warning -> findings.add(warning.about(null)));
    samples.stream()
        .filter(sample -> sample.total().total() > 0 && sample.psiByChance() > NOTABLE_PSI)
        .max(Comparator.comparingDouble(Sample::psiByChance))
        .ifPresent(
            sample ->
                findings.add(
                    FindingCode.FEW_ROWS.finding(
                        null,
                        samples.indexOf(sample) == 0 ? null : sample.name(),
                        Errors.quote(sample.name())
                            + " has so few rows that chance alone gives ten bins a PSI of about "
                            + Decimals.rounded(sample.psiByChance()))));
    return findings;
  }

  /** Rows in an other bin that the fit left empty are new categories, or misspelled ones. */
  private static void addUnseen(Comparison variable, List<Finding> findings) {
    for (ModelBin bin : variable.counted().bins()) {
      if (bin.kind() == BinKind.OTHER
          && bin.count() > 0
          && variable.fitted().bins().get(bin.position()).count() == 0) {
        findings.add(
            FindingCode.UNSEEN_CATEGORIES.finding(
                variable.fitted().name(),
                null,
                Decimals.percent(bin.share(variable.counted().total()))
                    + " of the rows have a category that the model does not list; check the spelling"));
      }
    }
  }
}
