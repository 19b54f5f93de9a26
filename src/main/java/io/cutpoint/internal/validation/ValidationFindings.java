package io.cutpoint.internal.validation;

import io.cutpoint.Finding;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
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
              "the scorecard holds no development scores, so the score has no PSI; store them by giving its rows to cutpoint edit, or fit it again"));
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
    addFewRows(samples, findings);
    if (model.scorecard() != null) {
      findings.addAll(ScoreChecks.of(model.scorecard(), all, samples.subList(1, samples.size())));
    }
    return findings;
  }

  private static void addFewRows(List<Sample> samples, List<Finding> findings) {
    List<Sample> small =
        samples.stream()
            .filter(sample -> sample.total().total() > 0 && sample.psiByChance() > NOTABLE_PSI)
            .sorted(Comparator.comparingDouble(Sample::psiByChance).reversed())
            .toList();
    if (small.isEmpty()) {
      return;
    }
    boolean isOne = small.size() == 1;
    findings.add(
        FindingCode.FEW_ROWS.finding(
            null,
            isOne && samples.size() > 1 ? small.get(0).name() : null,
            "%s %s so few rows that chance alone gives ten bins a PSI of %s %s"
                .formatted(
                    Spelling.list(small.stream().map(Sample::name).toList()),
                    isOne ? "has" : "have",
                    isOne ? "about" : "up to",
                    Decimals.rounded(small.get(0).psiByChance()))));
  }

  /** Rows in an other bin that the fit left empty are new categories, or misspelled ones. */
  private static void addUnseen(Comparison variable, List<Finding> findings) {
    for (Drift.Shift shift : new Drift(variable.fitted(), variable.counted()).shifts()) {
      if (shift.bin().kind() == BinKind.OTHER
          && shift.actualRows() > 0
          && shift.expectedRows() == 0) {
        findings.add(
            FindingCode.UNSEEN_CATEGORIES.finding(
                variable.fitted().name(),
                null,
                Decimals.percent(shift.actualShare())
                    + " of the rows have a category that the model does not list; check the spelling"));
      }
    }
  }
}
