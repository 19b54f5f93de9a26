package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One or more variables. Immutable.
 *
 * @param scorecard the regression behind the points of these same variables
 */
public record BinModel(List<Variable> variables, @Nullable Scorecard scorecard, History history) {
  public static final String STALE =
      "the scorecard's points are stale, since its bins or variables were edited; fit it again with bin_scorecard or cutpoint build --model";

  public BinModel {
    variables = List.copyOf(variables);
  }

  public BinModel(List<Variable> variables, @Nullable Scorecard scorecard) {
    this(variables, scorecard, History.NONE);
  }

  public static BinModel of(Variable variable) {
    return new BinModel(List.of(variable), null);
  }

  public static BinModel of(Scorecard card) {
    return new BinModel(card.variables(), card);
  }

  public BinModel with(History other) {
    return new BinModel(variables, scorecard, other);
  }

  /** The model of one of its variables. */
  public BinModel pick(String name) {
    Variable variable = variable(name);
    return of(variable).with(history.of(variable));
  }

  public boolean hasStalePoints() {
    return history.staleScorecard() != null;
  }

  public void refuseStalePoints() {
    if (hasStalePoints()) {
      throw Errors.invalid(STALE);
    }
  }

  public List<LeftOut> leftOut() {
    return scorecard == null ? history.leftOut() : scorecard.leftOut();
  }

  /** With a scorecard's variables replaced only by ones that score the same. */
  public BinModel with(List<Variable> newVariables, List<LeftOut> leftOut) {
    Iterator<Variable> replacements = newVariables.iterator();
    return scorecard == null
        ? new BinModel(
            newVariables, null, new History(history.edits(), leftOut, history.staleScorecard()))
        : of(scorecard
                .withTerms(term -> term.with(replacements.next()))
                .with(scorecard.fit(), leftOut))
            .with(history);
  }

  /** With whatever reads a column, left out or not, replaced by a variable of the same bins. */
  public BinModel withInputs(UnaryOperator<Variable> change) {
    return with(
        variables.stream().map(variable -> variable.withInputs(change)).toList(),
        leftOut().stream().map(each -> each.with(each.variable().withInputs(change))).toList());
  }

  /** The scorecard, which there must be. */
  public Scorecard card() {
    refuseStalePoints();
    if (scorecard == null) {
      throw Errors.invalid("the model is no scorecard; make one with bin_scorecard");
    }
    return scorecard;
  }

  /**
   * The target's values whose rows are left out: those of the options, or else of the scorecard, or
   * else of the bins.
   */
  public List<String> ignoredTargets(Options options) {
    JsonObject ofCard = scorecard == null ? history.staleScorecard() : scorecard.fit().options();
    Event given =
        Event.of(
            options.has(Option.IGNORE) || ofCard == null
                ? options.json(Option.IGNORE)
                : ofCard.get(Option.IGNORE.key()));
    return given != null
        ? given.values()
        : considered().stream()
            .flatMap(variable -> variable.fit().ignored().stream())
            .distinct()
            .toList();
  }

  /** The variables, and then those that were left out. */
  public List<Variable> considered() {
    return Stream.concat(variables.stream(), leftOut().stream().map(LeftOut::variable)).toList();
  }

  /** The variable with this name, in any case if that is unambiguous. It may have been left out. */
  public Variable variable(String name) {
    List<Variable> known =
        variables.stream().anyMatch(each -> each.name().equalsIgnoreCase(name))
            ? variables
            : considered();
    List<String> names = known.stream().map(Variable::name).toList();
    String found =
        Spelling.match(name, names)
            .orElseThrow(
                () ->
                    Errors.invalid(
                        "the model has no variable "
                            + Errors.quote(name)
                            + Spelling.suggestion(name, names)));
    return known.get(names.indexOf(found));
  }

  /** This model, unless the fit of every variable failed. */
  public BinModel withSomeBins() {
    if (variables.stream().allMatch(Variable::isFailed)) {
      Variable last = variables.get(variables.size() - 1);
      throw Errors.fitFailed(
          "no column could be binned; " + Errors.quote(last.name()) + ": " + last.fit().message());
    }
    return this;
  }

  /** The variable of a one-variable model. */
  public Variable only() {
    if (variables.size() != 1) {
      throw Errors.invalid(
          "the model has "
              + variables.size()
              + " variables, and this function takes one; pick it with bin_variable(model, name)");
    }
    return variables.get(0);
  }
}
