package io.cutpoint.internal.scorecard;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.Finding;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.scoring.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What a scorecard's points show by themselves. None of it is stored, so older models get it too.
 */
public final class CardChecks {
  /** Log-odds that differ by less are about half a point apart on the usual scale. */
  private static final double ALIKE = 0.02;

  /** The WoE from which unseen categories score clearly safer than the average. */
  private static final double SAFE_WOE = 0.25;

  private CardChecks() {}

  static List<Finding> of(Scorecard card) {
    List<Finding> findings = new ArrayList<>();
    card.terms().forEach(term -> addUnseenAsSafe(term, findings));
    findings.addAll(ofAverages(card));
    card.terms().stream()
        .filter(CardChecks::hasAlikeNeighbours)
        .forEach(
            term ->
                findings.add(
                    FindingCode.ALIKE_BINS.finding(
                        term.variable().name(),
                        null,
                        "neighbouring bins score the same, or nearly so; an edit can merge them")));
    return findings;
  }

  /**
   * Where a value that the fit never saw gets average points, without the user having asked for
   * that.
   */
  public static List<Finding> ofAverages(Scorecard card) {
    List<Finding> findings = new ArrayList<>();
    for (Variable variable : card.variables()) {
      Scorer scorer = new Scorer(variable);
      if (scorer.missing().count() == 0 && !scorer.missing().part().neutral()) {
        findings.add(
            FindingCode.MISSING_AS_AVERAGE.finding(
                variable.name(),
                null,
                "the fit saw no missing value, so one gets average points; \"missing_bin\": \"riskiest\" is more careful"));
      }
      if (leavesUnseenToOther(variable)
          && scorer.unseen().count() == 0
          && !scorer.unseen().part().neutral()) {
        findings.add(
            FindingCode.UNSEEN_AS_AVERAGE.finding(
                variable.name(),
                null,
                "a category that the fit never saw gets average points; \"cat_unknown\": \"riskiest\" is more careful"));
      }
    }
    return findings;
  }

  private static boolean leavesUnseenToOther(Variable variable) {
    ModelBin unseen = variable.unseen();
    return variable.domain().categorical()
        && variable.domain().type() != ValueType.BOOLEAN
        && variable.inputs().stream().anyMatch(input -> input.domain().categorical())
        && (unseen == null
            || (unseen.kind() == BinKind.OTHER
                && Objects.equals(unseen.woe(), variable.bins().get(unseen.position()).woe())));
  }

  private static void addUnseenAsSafe(ModelTerm term, List<Finding> findings) {
    Variable variable = term.variable();
    ModelBin unseen = new Scorer(variable).unseen();
    if (!leavesUnseenToOther(variable)
        || unseen.count() == 0
        || unseen.kind() != BinKind.OTHER
        || term.effect(unseen) >= 0) {
      return;
    }
    boolean isBest =
        variable.fittedBins().stream().allMatch(bin -> term.effect(bin) >= term.effect(unseen));
    if (isBest || Objects.requireNonNullElse(unseen.woe(), 0.0) > SAFE_WOE) {
      findings.add(
          FindingCode.UNSEEN_AS_SAFE.finding(
              variable.name(),
              null,
              "an unseen or misspelled category scores %s, as the rare ones in the bin Other do; set \"cat_unknown\" to \"neutral\" or \"riskiest\""
                  .formatted(isBest ? "best of all" : "better than the average")));
    }
  }

  private static boolean hasAlikeNeighbours(ModelTerm term) {
    List<ModelBin> bins = term.variable().fittedBins();
    return !term.variable().isPair()
        && term.coefficient().value() != 0
        && IntStream.range(1, bins.size())
            .anyMatch(
                i ->
                    Math.abs(term.effect(bins.get(i)) - term.effect(bins.get(i - 1))) < ALIKE
                        || Objects.equals(bins.get(i).points(), bins.get(i - 1).points()));
  }

  /** Why the coefficients have no standard errors, or what theirs leave out. */
  public static List<Warning> ofStandardErrors(Scorecard card) {
    JsonObject options = card.fit().options();
    if (card.terms().isEmpty()) {
      return List.of();
    } else if (card.intercept().stdError() == null) {
      return List.of(
          FindingCode.STD_ERRORS.warning(
              "there are no standard errors or p-values, as they do not hold under robust, a penalty, joint points or a constrained sign; fit the same variables without those to get them"));
    }
    return options.has(Option.MAX_VARIABLES.key())
            || new JsonPrimitive("stepwise").equals(options.get(Option.SELECTION_METHOD.key()))
        ? List.of(
            FindingCode.STD_ERRORS.warning(
                "these rows also chose the variables, so the p-values are smaller than they should be"))
        : List.of();
  }
}
