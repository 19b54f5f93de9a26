package io.cutpoint.internal.model.json;

import com.google.gson.JsonObject;
import io.cutpoint.internal.additive.Family;
import io.cutpoint.internal.model.AdditiveModel;
import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    List<Coefficient> coefficients = json.objects("coefficients", ScorecardJson::coefficient);
    List<String> names = coefficients.stream().map(Coefficient::name).toList();
    Fields.check(
        names.equals(variables.stream().map(Variable::name).toList()),
        "its coefficients are not those of its variables");
    for (Variable variable : variables) {
      Fields.check(
          !variable.isFailed() && variable.outcomes().stream().allMatch(ScorecardJson::isScored),
          "a bin of its scorecard lacks its WoE or points");
    }
    Fields development = json.optionalObject("development");
    return new Scorecard(
        new AdditiveModel(
            Family.BINOMIAL,
            coefficient(json.object("intercept")),
            IntStream.range(0, variables.size())
                .mapToObj(i -> new ModelTerm(variables.get(i), coefficients.get(i)))
                .toList()),
        json.number("base_points"),
        json.oneOf("high_score", new Boolean[] {false, true}, ScorecardJson::meaning),
        new RegressionRecord(
            json.flag("converged"),
            (int) json.number("passes"),
            json.number("log_likelihood"),
            new Tally(json.number("non_events"), json.number("events"), 0),
            json.object("options").json(),
            development == null ? null : summary(development)),
        HistoryJson.readLeftOut(json));
  }

  private static boolean isScored(ModelBin bin) {
    return (bin.woe() != null || bin.score().logOdds() != null) && bin.points() != null;
  }

  static JsonObject write(Scorecard card) {
    JsonObject json = new JsonObject();
    json.add("intercept", write(card.intercept()));
    json.add("coefficients", Json.list(card.coefficients(), ScorecardJson::write));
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
      json.add("development", toJson(fit.development()));
    }
    HistoryJson.writeLeftOut(card.leftOut(), json);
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
        WarningJson.read(json, FindingCode.REGRESSION),
        json.optionalNumber("reason_baseline"));
  }

  private static JsonObject write(Coefficient term) {
    JsonObject json = new JsonObject();
    json.addProperty("variable", term.name());
    json.add("coefficient", Json.number(term.value()));
    json.add("std_error", Json.number(term.stdError()));
    json.add("vif", Json.number(term.vif()));
    WarningJson.write(term.warnings(), json);
    ModelWriter.addPresent(json, "reason_baseline", term.baseline());
    return json;
  }

  private static ScoreSummary summary(Fields json) {
    Map<Measure, Double> measures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      Double amount = json.optionalNumber(measure.label());
      if (amount != null) {
        measures.put(measure, amount);
      }
    }
    return new ScoreSummary(
        measures, readBands(json.object("scores")), readBands(json.object("probabilities")));
  }

  private static List<Band> readBands(Fields json) {
    List<List<Double>> columns =
        Stream.of("min", "max", "non_events", "events", "mean").map(json::numbers).toList();
    Fields.check(
        columns.stream().map(List::size).distinct().count() == 1, "its bands of scores are uneven");
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < columns.get(0).size(); i++) {
      Tally tally = new Tally(columns.get(2).get(i), columns.get(3).get(i), 0);
      Band band =
          new Band(columns.get(0).get(i), columns.get(1).get(i), tally, columns.get(4).get(i));
      Fields.check(
          tally.nonEvents() >= 0
              && tally.events() >= 0
              && tally.total() > 0
              && (i == 0 || bands.get(i - 1).min() < band.min()),
          "a band of its scores is empty or out of order");
      bands.add(band);
    }
    return bands;
  }

  private static JsonObject toJson(ScoreSummary summary) {
    JsonObject json = new JsonObject();
    summary.measures().forEach((measure, amount) -> json.add(measure.label(), Json.number(amount)));
    json.add("scores", toJson(summary.scores()));
    json.add("probabilities", toJson(summary.probabilities()));
    return json;
  }

  private static JsonObject toJson(List<Band> bands) {
    JsonObject json = new JsonObject();
    json.add("min", Json.list(bands, band -> Json.number(band.min())));
    json.add("max", Json.list(bands, band -> Json.number(band.max())));
    json.add("non_events", Json.list(bands, band -> Json.number(band.tally().nonEvents())));
    json.add("events", Json.list(bands, band -> Json.number(band.tally().events())));
    json.add("mean", Json.list(bands, band -> Json.number(band.mean())));
    return json;
  }
}
