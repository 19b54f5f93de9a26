package io.cutpoint.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a model as JSON; docs/formats.md describes it. */
public final class ModelWriter {
  static final String FORMAT = "cutpoint-model";
  static final int VERSION = 2;

  private ModelWriter() {}

  public static String write(BinModel model) {
    return toJson(model).toString();
  }

  public static JsonObject toJson(BinModel model) {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", needsVersion2(model) ? 2 : 1);
    JsonArray variables = new JsonArray();
    for (Variable variable : model.variables()) {
      variables.add(toJson(variable));
    }
    json.add("variables", variables);
    if (model.scorecard() != null) {
      json.add("scorecard", ScorecardJson.write(model.scorecard()));
    }
    return json;
  }

  /**
   * Whether a reader of version 1, which skips the keys that it does not know, would score wrongly.
   */
  private static boolean needsVersion2(BinModel model) {
    Scorecard card = model.scorecard();
    return card != null
        && (card.variables().isEmpty()
            || card.coefficients().stream().anyMatch(term -> term.baseline() != null)
            || card.variables().stream()
                .anyMatch(each -> each.scores().parts().get(0).logOdds() != null));
  }

  static JsonObject toJson(Variable variable) {
    JsonObject json = new JsonObject();
    FitRecord fit = variable.fit();
    json.addProperty("name", variable.name());
    json.addProperty("method", fit.method().label());
    json.addProperty("status", fit.status().label());
    json.addProperty("trend", fit.trend());
    json.add("warnings", Json.texts(fit.warnings()));
    json.add("options", fit.options().deepCopy());
    if (variable.isFailed()) {
      return json;
    }
    Domain domain = variable.domain();
    json.addProperty("dtype", domain.categorical() ? "categorical" : "numerical");
    json.addProperty("value_type", domain.type() == null ? null : domain.type().label());
    json.addProperty("target", domain.target().label());
    json.addProperty("event", domain.target().event());
    json.addProperty("exact_counts", variable.hasExactCounts());
    json.add("count_error", Json.number(variable.counts().error()));
    addEvidence(json, variable);
    Tally total = variable.total();
    JsonArray bins = new JsonArray();
    for (ModelBin bin : variable.bins()) {
      bins.add(toJson(bin, variable.figures(bin, total)));
    }
    json.add("bins", bins);
    ModelBin fallback = variable.unseen();
    if (fallback != null) {
      JsonObject unseen = new JsonObject();
      unseen.addProperty("label", fallback.label());
      addPresent(unseen, "woe", fallback.woe());
      addPoints(unseen, fallback.score());
      json.add("unseen", unseen);
    }
    json.add("metrics", toJson(Metrics.of(variable)));
    JsonObject statistics = new JsonObject();
    variable.statistics().forEach((key, value) -> statistics.add(key.label(), Json.number(value)));
    json.add("statistics", statistics);
    return json;
  }

  private static JsonObject toJson(ModelBin bin, Map<BinFigure, Double> figures) {
    JsonObject json = new JsonObject();
    json.addProperty("bin", bin.index());
    json.addProperty("kind", bin.kind().label());
    json.addProperty("label", bin.label());
    addBound(json, "lower_bound", bin.lower());
    addBound(json, "upper_bound", bin.upper());
    if (!bin.categories().isEmpty()) {
      json.add("categories", Json.texts(bin.categories()));
    }
    if (!bin.codes().isEmpty()) {
      JsonArray codes = new JsonArray();
      bin.codes().forEach(code -> codes.add(Decimals.of(code)));
      json.add("codes", codes);
    }
    addPresent(json, "n", bin.count());
    figures.forEach(
        (figure, value) -> addPresent(json, figure.label(), figure == BinFigure.JS ? null : value));
    addPoints(json, bin.score());
    return json;
  }

  private static void addPoints(JsonObject json, BinScore score) {
    addPresent(json, "points", score.points());
    addPresent(json, "log_odds", score.logOdds());
  }

  private static void addEvidence(JsonObject json, Variable variable) {
    FitRecord fit = variable.fit();
    if (fit.weight() != null) {
      json.addProperty("weight", fit.weight());
    }
    if (!variable.counts().classWeights().equals(ClassWeights.NONE)) {
      json.add("class_weights", toJson(variable.counts().classWeights()));
    }
    if (fit.shrinkage() != null) {
      json.add("rows_per_weight", toJson(fit.shrinkage().toRows()));
      addPresent(json, "category_prior", fit.shrinkage().perCategory());
    }
    addPresent(json, "cv_iv", fit.cvIv());
  }

  private static JsonObject toJson(ClassWeights factors) {
    JsonObject json = new JsonObject();
    addPresent(json, "non_events", factors.nonEvent());
    addPresent(json, "events", factors.event());
    return json;
  }

  private static JsonObject toJson(Metrics metrics) {
    JsonObject json = new JsonObject();
    addPresent(json, "iv", metrics.iv());
    addPresent(json, "js", metrics.js());
    addPresent(json, "gini", metrics.gini());
    addPresent(json, "ks", metrics.ks());
    addPresent(json, "hhi", metrics.hhi());
    addPresent(json, "quality", metrics.quality());
    return json;
  }

  private static void addBound(JsonObject json, String key, @Nullable Double bound) {
    if (bound != null) {
      json.add(
          key,
          Decimals.isWhole(bound) ? Json.number(bound) : new JsonPrimitive(Decimals.of(bound)));
    }
  }

  static void addPresent(JsonObject json, String key, @Nullable Double value) {
    if (value != null) {
      json.add(key, Json.number(value));
    }
  }
}
