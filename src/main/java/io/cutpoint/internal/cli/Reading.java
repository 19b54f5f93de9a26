package io.cutpoint.internal.cli;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.validation.RecountJob;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a command knows of the rows that it reads.
 *
 * @param event the target value that is an event, as the user gave it
 * @param inputs by column, the variables of a model that read it
 * @param holdout the share of the rows to hold out; 0 for none
 */
record Reading(
    @Nullable String target,
    TargetType targetType,
    @Nullable Event event,
    Map<String, Variable> inputs,
    double holdout) {
  /** The rows that a model is applied to, under the option {@code inputs}. */
  static Reading forModel(
      BinModel model, @Nullable String target, Options options, double holdout) {
    Map<String, Variable> inputs =
        inputsOf(model, options.only(Stage.RECOUNT).without(Option.WEIGHT));
    return new Reading(
        target,
        inputs.values().stream()
            .map(input -> input.domain().target().type())
            .findFirst()
            .orElse(TargetType.BINARY),
        RecountJob.eventOf(model, options),
        inputs,
        holdout);
  }

  static Map<String, Variable> inputsOf(BinModel model, Options options) {
    Selection selection = new Selection(model, options);
    Map<String, Variable> inputs = new LinkedHashMap<>();
    model.considered().stream()
        .filter(variable -> !variable.isFailed())
        .flatMap(variable -> variable.inputs().stream())
        .forEach(variable -> inputs.putIfAbsent(selection.columnOf(variable), variable));
    return inputs;
  }
}
