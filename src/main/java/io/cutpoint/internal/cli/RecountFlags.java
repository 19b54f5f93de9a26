package io.cutpoint.internal.cli;

import com.google.gson.JsonObject;
import io.cutpoint.BinOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code bin_recount}, for the commands that count rows into a saved model. */
final class RecountFlags {
  @Option(
      names = "--event",
      paramLabel = "VALUE",
      description = "The target's value that is an event, if not the model's. Repeatable.")
  private List<String> events = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "VALUE",
      description = "Leave out the rows with this target, in place of the model's. Repeatable.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "The rows' weights, if not in the column that the model was fitted with.")
  private @Nullable String weight;

  @Option(
      names = "--input",
      paramLabel = "VARIABLE=COLUMN",
      description = "Read a variable from a column of another name. Repeatable.")
  private Map<String, String> inputs = new LinkedHashMap<>();

  BinOptions options() {
    JsonObject columns = new JsonObject();
    inputs.forEach(columns::addProperty);
    JsonObject options = new JsonObject();
    options.add("event", FitFlags.eventOf(events));
    options.add("ignore", FitFlags.eventOf(ignored));
    options.addProperty("weight", weight);
    options.add("inputs", inputs.isEmpty() ? null : columns);
    return BinOptions.fromJson(options.toString());
  }
}
