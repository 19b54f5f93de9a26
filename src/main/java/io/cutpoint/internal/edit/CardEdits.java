package io.cutpoint.internal.edit;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.History;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Reasons;
import java.util.ArrayList;
import java.util.List;

/** What edits do to a scorecard. */
final class CardEdits {
  private static final Warning BY_HAND =
      FindingCode.POINTS_BY_HAND.warning(
          "points were set by hand, so the regression's figures do not describe them");

  private CardEdits() {}

  /** Without its points, if it has any, but with what is needed to fit them again. */
  static BinModel stale(BinModel model) {
    Scorecard card = model.scorecard();
    if (card == null && model.variables().stream().noneMatch(Output.POINTS::isAvailable)) {
      return model;
    }
    return new BinModel(
        model.variables().stream().map(Variable::withoutPoints).toList(),
        null,
        new History(
            model.history().edits(),
            model.leftOut(),
            card == null ? new JsonObject() : card.fit().options()));
  }

  /**
   * The bin's odds move with its points, so that scores and probabilities still rank rows alike.
   */
  static BinModel withPoints(BinModel model, Variable variable, ModelBin bin, double points) {
    Scorecard card = model.scorecard();
    int position = model.variables().indexOf(variable);
    double shift = card == null ? 0 : (points - Scorecard.pointsOf(bin)) * card.logOddsPerPoint();
    List<Variable> variables = new ArrayList<>(model.variables());
    variables.set(
        position,
        variable.withScores(
            each -> {
              // Unseen categories that only have a label of their own score as the other bin does.
              boolean isSet = each.position() == bin.position() && each.score().equals(bin.score());
              return new BinScore(
                  each.woe(),
                  isSet ? (Double) points : each.points(),
                  card == null
                      ? null
                      : (Double) (card.terms().get(position).effect(each) + (isSet ? shift : 0)));
            }));
    if (card == null) {
      return model.with(variables, model.leftOut());
    }
    Scorecard edited =
        card.withTerms(
                term ->
                    term.variable().equals(variable)
                        ? new ModelTerm(variables.get(position), markedByHand(term.coefficient()))
                        : term)
            .withDevelopment(null);
    return BinModel.of(Reasons.withBaselines(edited)).with(model.history());
  }

  private static Coefficient markedByHand(Coefficient term) {
    return term.warnings().stream().anyMatch(each -> each.code() == BY_HAND.code())
        ? term
        : term.plus(List.of(BY_HAND));
  }
}
