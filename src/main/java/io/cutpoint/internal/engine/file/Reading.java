package io.cutpoint.internal.engine.file;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.validation.RecountJob;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a job must know of the rows before it reads them.
 *
 * @param options those of the job
 * @param event the target value that is an event, as the user gave it
 * @param inputs by column, the variables of a model that read it
 * @param ignored the target's values whose rows are left out
 * @param hasCounts whether the user has said that the weights count rows
 */
public record Reading(
    @Nullable String target,
    Options options,
    TargetType targetType,
    @Nullable Event event,
    Map<String, Variable> inputs,
    List<String> ignored,
    boolean hasCounts) {
  public static Reading forFit(@Nullable String target, Options options) {
    return new Reading(
        target,
        options,
        TargetType.of(options),
        Event.of(options),
        Map.of(),
        RowChoice.ignoredIn(options.json(Option.IGNORE)),
        options.has(Option.WEIGHT) && declaresCounts(options.toJson(Stage.FIT)));
  }

  /** The rows that a model is applied to, under the option {@code inputs}. */
  public static Reading forModel(BinModel model, @Nullable String target, Options options) {
    Map<String, Variable> inputs =
        inputsOf(model, options.only(Stage.RECOUNT).without(Option.WEIGHT));
    TargetType type =
        inputs.values().stream()
            .map(input -> input.domain().target().type())
            .findFirst()
            .orElse(TargetType.BINARY);
    Stream<JsonObject> said =
        Stream.of(
                Stream.of(options.toJson(Stage.REGRESSION)),
                Stream.ofNullable(model.scorecard()).map(card -> card.fit().options()),
                model.considered().stream().map(variable -> variable.fit().options()))
            .flatMap(each -> each);
    boolean isWeighted = options.has(Option.WEIGHT) || RecountJob.weightOf(model) != null;
    return new Reading(
        target,
        options,
        type,
        RecountJob.eventOf(model, options),
        inputs,
        model.ignoredTargets(options),
        isWeighted && said.anyMatch(Reading::declaresCounts));
  }

  private static boolean declaresCounts(JsonObject options) {
    return new JsonPrimitive("frequency").equals(options.get(Option.WEIGHT_TYPE.key()));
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

  /** Equal for two readings that turn the same cells into the same values, with the same notes. */
  List<?> key() {
    Map<String, List<?>> columns = new HashMap<>();
    inputs.forEach(
        (column, input) ->
            columns.put(
                column,
                Arrays.asList(
                    input.domain().type(),
                    input.domain().notation(),
                    input.statistics().get(Statistic.MIN),
                    input.statistics().get(Statistic.MAX),
                    ModelField.categoriesOf(input))));
    return Arrays.asList(target, targetType, event, ignored, columns);
  }
}
