package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.List;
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

  /** The variable with this name, in any case if that is unambiguous. */
  public Variable variable(String name) {
    List<String> names = variables.stream().map(Variable::name).toList();
    String found =
        Spelling.match(name, names)
            .orElseThrow(
                () ->
                    Errors.invalid(
                        "the model has no variable "
                            + Errors.quote(name)
                            + Spelling.suggestion(name, names)));
    return variables.get(names.indexOf(found));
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
