package io.cutpoint.internal.scorecard;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.util.Json;

/** The options of a scorecard that is fitted again after edits. */
final class Refit {
  private Refit() {}

  /**
   * A stale scorecard is made as before, from the variables that it has now, unless the user says
   * how to make it.
   */
  static Options options(BinModel model, Options given) {
    JsonObject before = model.history().staleScorecard();
    if (before == null
        || !given
            .without(Option.WEIGHT, Option.EVENT, Option.IGNORE, Option.INPUTS, Option.ROBUST)
            .isEmpty()) {
      return given;
    }
    JsonArray names =
        Json.texts(
            model.variables().stream()
                .filter(variable -> !variable.isFailed())
                .map(Variable::name)
                .toList());
    return Options.of(before, Stage.ofScorecard())
        .without(Option.EXCLUDE, Option.MIN_IV, Option.TOP_K, Option.MAX_VARIABLES)
        .with(Option.VARIABLES, names)
        .with(Option.KEEP, names)
        .overriddenBy(given.asGiven(Stage.ofScorecard()), Stage.ofScorecard());
  }
}
