package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One or more variables. Immutable.
 *
 * @param scorecard the regression behind the points of these same variables
 */
public record BinModel(List<Variable> variables, @Nullable Scorecard scorecard) {
  public BinModel {
    variables = List.copyOf(variables);
  }

  public static BinModel of(Variable variable) {
    return new BinModel(List.of(variable), null);
  }

  public static BinModel of(Scorecard card) {
    return new BinModel(card.variables(), card);
  }

  /** The scorecard, which there must be. */
  public Scorecard card() {
    if (scorecard == null) {
      throw Errors.invalid("the model is no scorecard; make one with bin_scorecard");
    }
    return scorecard;
  }

  /** The variables, and then those that a scorecard left out. */
  public List<Variable> considered() {
    return scorecard == null
        ? variables
        : Stream.concat(variables.stream(), scorecard.leftOut().stream().map(LeftOut::variable))
            .toList();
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
