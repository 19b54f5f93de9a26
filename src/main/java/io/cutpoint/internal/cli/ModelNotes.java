package io.cutpoint.internal.cli;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.validation.ValidationResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the user what a model knows against itself. */
final class ModelNotes {
  private ModelNotes() {}

  static void ofScorecard(BinModel model, Console console) {
    if (model.scorecard() != null) {
      model.scorecard().findings().forEach(console::note);
    }
  }

  static void ofLeftOut(BinModel model, Console console) {
    if (model.scorecard() != null) {
      model
          .scorecard()
          .leftOut()
          .forEach(
              each ->
                  console.note(
                      Errors.quote(each.variable().name())
                          + " is not in the scorecard: "
                          + each.reason()));
    }
  }

  /** The warnings of the variables' fits, besides the verdicts that a table has shown. */
  static void ofBins(BinModel model, Console console) {
    for (Variable variable : model.variables()) {
      variable.fit().warnings().stream()
          .filter(warning -> !Judgement.isVerdict(warning) && !warning.code().isOfRegression())
          .forEach(warning -> console.note(warning.about(variable.name())));
    }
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
    for (Variable variable : model.considered()) {
      if (variable.fit().isEdited()) {
        variable.fit().warnings().forEach(warning -> console.note(warning.about(variable.name())));
      }
    }
    ofScorecard(model, console);
    if (model.hasStalePoints()) {
      console.note(BinModel.STALE);
    }
  }

  /** For a command that applies a model: what would make its results untrustworthy. */
  static void ofUse(BinModel model, Console console) {
    ofScorecard(model, console);
    for (Variable variable : model.scorecard() == null ? List.<Variable>of() : model.variables()) {
      variable.fit().warnings().stream()
          .filter(Judgement::isVerdict)
          .forEach(warning -> console.note(warning.about(variable.name())));
    }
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
