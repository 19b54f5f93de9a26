package io.cutpoint.internal.cli;

import io.cutpoint.Finding;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scorecard.ModelFindings;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Spelling;
import io.cutpoint.internal.validation.ValidationResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells the user what a model knows against itself. */
final class ModelNotes {
  private ModelNotes() {}

  /** What is wrong with a model as a whole and with its regression, from this severity on. */
  static void ofScorecard(BinModel model, Finding.Severity least, Console console) {
    if (model.scorecard() != null) {
      console.note(model.scorecard().findings());
    }
    console.note(
        ModelFindings.ofWholeModel(model).stream()
            .filter(finding -> finding.severity().compareTo(least) >= 0)
            .toList());
  }

  static void ofLeftOut(BinModel model, Console console) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (LeftOut each : model.scorecard() == null ? List.<LeftOut>of() : model.leftOut()) {
      byReason
          .computeIfAbsent(each.reason(), reason -> new ArrayList<>())
          .add(each.variable().name());
    }
    byReason.forEach(
        (reason, names) ->
            console.note(
                "%s %s not in the scorecard: %s"
                    .formatted(Spelling.list(names), names.size() == 1 ? "is" : "are", reason)));
  }

  /** The warnings of the variables' fits, besides the verdicts that a table has shown. */
  static void ofBins(BinModel model, Console console) {
    ofVariables(
        model.variables(),
        warning -> !Judgement.isVerdict(warning) && !warning.code().isOfRegression(),
        console);
  }

  static void ofVariables(List<Variable> variables, Predicate<Warning> wanted, Console console) {
    console.note(
        variables.stream()
            .flatMap(
                variable ->
                    variable.fit().warnings().stream()
                        .filter(wanted)
                        .map(warning -> warning.about(variable.name())))
            .toList());
  }

  /** Counting on rows that a fit held out would spoil them as a test, unnoticed. */
  static void ofOtherRows(BinModel before, BinModel after, Console console) {
    double fitted = rowsOf(before);
    double counted = rowsOf(after);
    if (Math.abs(counted - fitted) > 1e-9 * fitted) {
      console.note(
          "the model had %s rows and now has the counts of %s; if its fit held rows out, give the same --holdout"
              .formatted(Decimals.text(Math.rint(fitted)), Decimals.text(Math.rint(counted))));
    }
  }

  /** NaN if no variable is counted. */
  private static double rowsOf(BinModel model) {
    return model.variables().stream()
        .filter(variable -> !variable.isFailed() && variable.isCounted())
        .mapToDouble(variable -> Tally.sum(variable.counts().unweighted()).total())
        .max()
        .orElse(Double.NaN);
  }

  /** What is wrong with the variables that were edited, and what remains to be done. */
  static void ofEdits(BinModel model, Console console) {
    ofVariables(
        model.considered().stream().filter(variable -> variable.fit().isEdited()).toList(),
        warning -> true,
        console);
    ofScorecard(model, Finding.Severity.WARNING, console);
    if (model.hasStalePoints()) {
      console.note(BinModel.STALE);
    }
  }

  /** For a command that applies a model: what would make its results untrustworthy. */
  static void ofUse(BinModel model, Console console) {
    ofScorecard(model, Finding.Severity.WARNING, console);
    ofVariables(
        model.scorecard() == null ? List.of() : model.variables(), Judgement::isVerdict, console);
  }

  static void ofPerformance(BinModel model, @Nullable ValidationResult tested, Console console) {
    ScoreSummary development =
        model.scorecard() == null ? null : model.scorecard().fit().development();
    if (development != null) {
      Double gini = tested == null ? null : tested.all().measure(Measure.GINI);
      String test =
          tested == null
              ? "; --holdout or --test judges it on others"
              : ", and "
                  + (gini == null ? "undefined" : ValidationPrinter.rounded(gini))
                  + " on the test rows";
      console.note(
          "the scorecard's Gini is %s on the rows of its fit%s"
              .formatted(
                  ValidationPrinter.rounded(development.measures().get(Measure.GINI)), test));
    }
  }
}
