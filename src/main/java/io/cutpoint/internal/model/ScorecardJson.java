package io.cutpoint.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Json;
import java.util.List;

/**
 * The part of a stored model that holds its regression.
 *
 * <p>A coefficient has a {@code reason_baseline} if reasons are not measured from its safest bin.
 * {@code development} holds the figures on the rows of the fit, with about 100 bands of {@code
 * scores} and 10 of {@code probabilities}.
 */
final class ScorecardJson {
  private ScorecardJson() {}

  static Scorecard read(Fields json, List<Variable> variables) {
    List<Coefficient> coefficients =
        json.objects("coefficients").stream().map(ScorecardJson::coefficient).toList();
    Fields.check(
        coefficients.stream()
            .map(Coefficient::name)
            .toList()
            .equals(variables.stream().map(Variable::name).toList()),
        "its coefficients are not those of its variables");
    for (Variable variable : variables) {
      Fields.check(
          !variable.isFailed()
              && variable.outcomes().stream()
                  .allMatch(
                      bin ->
                          (bin.woe() != null || bin.score().logOdds() != null)
                              && bin.points() != null),
          "a bin of its scorecard lacks its WoE or points");
    }
    Fields development = json.optionalObject("development");
    return new Scorecard(
        variables,
        coefficient(json.object("intercept")),
        coefficients,
        json.number("base_points"),
        json.oneOf("high_score", new Boolean[] {false, true}, ScorecardJson::meaning),
        new RegressionRecord(
            json.flag("converged"),
            (int) json.number("passes"),
            json.number("log_likelihood"),
            new Tally(json.number("non_events"), json.number("events"), 0),
            json.object("options").json(),
            development == null ? null : ScoreSummary.read(development)),
        LeftOut.read(json));
  }

  static JsonObject write(Scorecard card) {
    JsonObject json = new JsonObject();
    json.add("intercept", write(card.intercept()));
    JsonArray terms = new JsonArray();
    card.coefficients().forEach(coefficient -> terms.add(write(coefficient)));
    json.add("coefficients", terms);
    json.add("base_points", Json.number(card.basePoints()));
    json.addProperty("high_score", meaning(card.reversed()));
    RegressionRecord fit = card.fit();
    json.addProperty("converged", fit.converged());
    json.addProperty("passes", fit.passes());
    json.add("log_likelihood", Json.number(fit.logLikelihood()));
    json.add("non_events", Json.number(fit.total().nonEvents()));
    json.add("events", Json.number(fit.total().events()));
    json.add("options", fit.options().deepCopy());
    if (fit.development() != null) {
      json.add("development", fit.development().toJson());
    }
    LeftOut.write(card.leftOut(), json);
    return json;
  }

  private static String meaning(boolean reversed) {
    return reversed ? "event" : "non_event";
  }

  private static Coefficient coefficient(Fields json) {
    return new Coefficient(
        json.text("variable"),
        json.number("coefficient"),
        json.optionalNumber("std_error"),
        json.optionalNumber("vif"),
        json.texts("warnings"),
        json.optionalNumber("reason_baseline"));
  }

  private static JsonObject write(Coefficient term) {
    JsonObject json = new JsonObject();
    json.addProperty("variable", term.name());
    json.add("coefficient", Json.number(term.value()));
    json.add("std_error", Json.number(term.stdError()));
    json.add("vif", Json.number(term.vif()));
    json.add("warnings", Json.texts(term.warnings()));
    ModelWriter.addPresent(json, "reason_baseline", term.baseline());
    return json;
  }
}
