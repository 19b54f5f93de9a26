package io.cutpoint.internal.cli;

import com.google.gson.JsonObject;
import io.cutpoint.BinOptions;
import io.cutpoint.internal.util.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to score: the options of {@code bin_view_sql}, which {@code score} obeys too. */
final class ViewFlags {
  static final String HEADING = "%nWhat to score:%n";

  @Option(
      names = "--outputs",
      split = ",",
      paramLabel = "OUTPUT",
      description = {
        "index, label, woe, event_rate, points, score, probability or reasons;",
        "for other targets mean, class_rate or class_woe.",
        "By default woe, or all that a scorecard adds."
      })
  private @Nullable List<String> outputs;

  @Option(names = "--variables", split = ",", paramLabel = "NAME", description = "Only these.")
  private @Nullable List<String> variables;

  @Option(
      names = "--input",
      paramLabel = "VARIABLE=COLUMN",
      description = "Read a variable from a column of another name. Repeatable.")
  private Map<String, String> inputs = new LinkedHashMap<>();

  @Option(
      names = "--options",
      paramLabel = "JSON",
      description = "Any options of bin_view_sql, or @FILE to read them. Flags outrank them.")
  private String json = "";

  BinOptions options(Console console) throws IOException {
    JsonObject options = console.json(json);
    if (outputs != null) {
      options.add("outputs", Json.texts(outputs));
    }
    if (variables != null) {
      options.add("variables", Json.texts(variables));
    }
    if (!inputs.isEmpty()) {
      JsonObject columns =
          options.get("inputs") instanceof JsonObject given ? given : new JsonObject();
      inputs.forEach(columns::addProperty);
      options.add("inputs", columns);
    }
    return BinOptions.fromJson(options.toString());
  }
}
