package io.cutpoint.internal.model.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.BinScore;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Json;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model as JSON. docs/formats.md says what each version is for.
 *
 * <p>The object has {@code format}, {@code version} and {@code variables}, and may have a {@link
 * ScorecardJson scorecard} and the {@code edits} made. An edited model without a scorecard keeps
 * the options of the one it had in {@code stale_scorecard}, and the variables that are out in
 * {@code left_out}. An absent figure is NULL, and a failed variable ends after its options. These
 * keys of a variable do not explain themselves:
 *
 * <ul>
 *   <li>{@code bins} are in table order. The missing bin's {@code categories} or {@code codes}
 *       score as NULL does. {@code joined} lists the bins that one has taken in, {@code neutral}
 *       holds its WoE at 0, and {@code log_odds} stands where that is not the coefficient times the
 *       WoE. {@code unlabelled} weighs a recount's rows without a target.
 *   <li>{@code value_type} gives the unit of the bounds, and is null if every value was missing.
 *   <li>{@code target_type}, where there was no target, says how a later count reads one.
 *   <li>{@code pair} holds two variables whose bins are the pre-bins. The pair's own categories are
 *       cells of that grid, such as {@code 2:3}.
 *   <li>{@code uncounted} and {@code trend_to_keep} are left by edits.
 *   <li>{@code count_error} bounds the error of any count.
 *   <li>{@code rows_per_weight} is the independent rows in a unit of each class's weight, and
 *       {@code category_prior} the shrinkage for each category.
 * </ul>
 */
public final class ModelWriter {
  static final String FORMAT = "cutpoint-model";
  static final int VERSION = 4;

  private ModelWriter() {}

  public static String write(BinModel model) {
    return toJson(model).toString();
  }

  public static JsonObject toJson(BinModel model) {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty(
        "version",
        needsVersion4(model) ? 4 : needsVersion3(model) ? 3 : needsVersion2(model) ? 2 : 1);
    json.add("variables", Json.list(model.variables(), ModelWriter::toJson));
    if (model.scorecard() != null) {
      json.add("scorecard", ScorecardJson.write(model.scorecard()));
    }
    HistoryJson.write(model.history(), json);
    return json;
  }

  /**
   * Whether a reader of version 1, which skips the keys that it does not know, would score wrongly.
   */
  private static boolean needsVersion2(BinModel model) {
    if (model.hasStalePoints() || model.variables().stream().anyMatch(ModelWriter::needsVersion2)) {
      return true;
    }
    Scorecard card = model.scorecard();
    return card != null
        && (card.variables().isEmpty()
            || card.coefficients().stream().anyMatch(term -> term.baseline() != null)
            || card.variables().stream()
                .anyMatch(each -> each.scores().parts().get(0).logOdds() != null));
  }

  private static boolean needsVersion2(Variable variable) {
    Event event = variable.domain().target().event();
    return variable.domain().target().type() != TargetType.BINARY
        || !variable.isCounted()
        || variable.isPair()
        || variable.partition().hasJoinedParts()
        || (event != null && event.isList());
  }

  private static boolean needsVersion3(BinModel model) {
    return model.considered().stream()
        .flatMap(variable -> variable.inputs().stream())
        .anyMatch(
            input ->
                input.domain().notation().changesValues()
                    || input.partition().apart().parts().stream()
                        .anyMatch(Part::listsMissingValues));
  }

  private static boolean needsVersion4(BinModel model) {
    return model.considered().stream()
        .flatMap(variable -> Stream.ofNullable(variable.scores().unseen()))
        .anyMatch(unseen -> unseen.position() != null);
  }

  static JsonObject toJson(Variable variable) {
    JsonObject json = new JsonObject();
    FitRecord fit = variable.fit();
    json.addProperty("name", variable.name());
    json.addProperty("method", fit.method().label());
    json.addProperty("status", fit.status().label());
    json.addProperty("trend", fit.trend());
    WarningJson.write(fit.warnings(), json);
    json.add("options", fit.options().deepCopy());
    if (variable.isFailed()) {
      return json;
    }
    Domain domain = variable.domain();
    json.addProperty("dtype", domain.categorical() ? "categorical" : "numerical");
    json.addProperty("value_type", domain.type() == null ? null : domain.type().label());
    addNotation(json, domain.notation());
    TallyJson.write(domain.target(), json);
    json.addProperty("exact_counts", variable.hasExactCounts());
    json.add("count_error", Json.number(variable.counts().error()));
    if (!variable.isCounted()) {
      json.addProperty("uncounted", true);
    }
    addEvidence(json, variable);
    if (variable.isPair()) {
      json.add("pair", Json.list(variable.inputs(), ModelWriter::toJson));
    }
    Tally total = variable.total();
    JsonArray bins = new JsonArray();
    for (ModelBin bin : variable.bins()) {
      JsonObject row = new JsonObject();
      row.addProperty("bin", bin.index());
      PartJson.write(bin.part(), variable.unit(), row);
      if (variable.isCounted()) {
        TallyJson.write(bin.tally(), domain.target(), row);
      }
      double unlabelled = variable.counts().unlabelled(bin.position());
      addPresent(row, "unlabelled", unlabelled > 0 ? (Double) unlabelled : null);
      variable
          .figures(bin, total)
          .forEach(
              (figure, value) ->
                  addPresent(row, figure.label(), figure == BinFigure.JS ? null : value));
      addPoints(row, bin.score());
      bins.add(row);
    }
    json.add("bins", bins);
    TallyJson.writePeriods(variable.counts(), domain.target(), json);
    ModelBin fallback = variable.unseen();
    if (fallback != null) {
      JsonObject unseen = new JsonObject();
      unseen.addProperty("label", fallback.label());
      if (Objects.requireNonNull(variable.scores().unseen()).position() != null) {
        unseen.addProperty("bin", fallback.index());
      }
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

  private static void addPoints(JsonObject json, BinScore score) {
    addPresent(json, "points", score.points());
    addPresent(json, "log_odds", score.logOdds());
  }

  private static void addEvidence(JsonObject json, Variable variable) {
    FitRecord fit = variable.fit();
    if (fit.weight() != null) {
      json.addProperty("weight", fit.weight());
    }
    Json.addUnlessEmpty(json, "ignored_targets", Json.texts(fit.ignored()));
    if (!variable.counts().classWeights().equals(ClassWeights.NONE)) {
      json.add("class_weights", toJson(variable.counts().classWeights()));
    }
    if (fit.shrinkage() != null) {
      json.add("rows_per_weight", toJson(fit.shrinkage().toRows()));
      addPresent(json, "category_prior", fit.shrinkage().perCategory());
    }
    addPresent(json, "cv_iv", fit.cvIv());
    if (fit.isEdited()) {
      json.addProperty("trend_to_keep", fit.trendToKeep());
    }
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
    addPresent(json, "r2", metrics.r2());
    return json;
  }

  static void addPresent(JsonObject json, String key, @Nullable Double value) {
    if (value != null) {
      json.add(key, Json.number(value));
    }
  }

  private static void addNotation(JsonObject variable, Notation notation) {
    JsonObject json = new JsonObject();
    json.add("missing", notation.missing().isEmpty() ? null : Json.texts(notation.missing()));
    Json.addUnlessEmpty(json, "own_missing", Json.texts(notation.ownMissing()));
    json.addProperty("decimal", notation.decimal() == null ? null : notation.decimal().label());
    json.addProperty("dates", notation.dates() == null ? null : notation.dates().label());
    json.addProperty("first_year", notation.firstYear());
    json.addProperty("months", notation.months());
    json.addProperty("unit", notation.unit());
    json.addProperty("forced_type", notation.forced() ? true : null);
    json.addProperty("strays_missing", notation.straysMissing() ? true : null);
    json.entrySet().removeIf(entry -> entry.getValue().isJsonNull());
    if (!json.isEmpty()) {
      variable.add("notation", json);
    }
  }
}
