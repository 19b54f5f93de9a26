package io.cutpoint.internal.cli;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Domain;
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
 * @param types by column, the types that a model needs it to be read as
 * @param holdout the share of the rows to hold out; 0 for none
 */
record Reading(
    @Nullable String target,
    TargetType targetType,
    @Nullable Event event,
    Map<String, Domain> types,
    double holdout) {
  /** The rows that a model is applied to, under the option {@code inputs}. */
  static Reading forModel(
      BinModel model, @Nullable String target, Options options, double holdout) {
    Selection selection = new Selection(model, options.only(Stage.RECOUNT).without(Option.WEIGHT));
    Map<String, Domain> types = new LinkedHashMap<>();
    model.considered().stream()
        .filter(variable -> !variable.isFailed())
        .flatMap(variable -> variable.inputs().stream())
        .forEach(variable -> types.put(selection.columnOf(variable), variable.domain()));
    return new Reading(
        target,
        types.values().stream()
            .map(domain -> domain.target().type())
            .findFirst()
            .orElse(TargetType.BINARY),
        RecountJob.eventOf(model, options),
        types,
        holdout);
  }
}
