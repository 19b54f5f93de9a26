package io.cutpoint.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of a fit: JSON, with flags for the common ones laid over it. */
final class FitFlags {
  @Option(
      names = "--options",
      paramLabel = "JSON",
      description = "Any options of the SQL function, or @FILE to read them. Flags outrank them.")
  private String json = "";

  @Option(
      names = "--event",
      paramLabel = "VALUE",
      description = "The target's value that is an event, unless it is 1 or true. Repeatable.")
  private List<String> events = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "VALUE",
      description = "Leave out the rows with this target, such as rejected. Repeatable.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--target-type",
      paramLabel = "TYPE",
      description = "binary (the default), continuous or multiclass.")
  private @Nullable String targetType;

  @Option(
      names = "--stable-by",
      paramLabel = "COLUMN",
      description =
          "Keep the trend and the bins' sizes in each value of this column, such as the quarter.")
  private @Nullable String stableBy;

  @Option(
      names = "--pair",
      paramLabel = "COLUMN,COLUMN",
      description = "Also bin these two together, as rectangles. Repeatable.")
  private List<String> pairs = new ArrayList<>();

  @Option(names = "--weight", paramLabel = "COLUMN", description = "The rows' weights.")
  private @Nullable String weight;

  @Option(names = "--columns", split = ",", paramLabel = "COLUMN", description = "Bin only these.")
  private @Nullable List<String> columns;

  @Option(names = "--exclude", split = ",", paramLabel = "COLUMN", description = "Leave these out.")
  private @Nullable List<String> exclude;

  @Option(
      names = "--special-codes",
      split = ",",
      paramLabel = "VALUE",
      description = "Values to keep in a bin apart, such as -9,-8.")
  private @Nullable List<String> specialCodes;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "optimal (the default), quantile, pseudo_quantile, bucket, winsor or fixed.")
  private @Nullable String method;

  @Option(
      names = "--monotonic-trend",
      paramLabel = "TREND",
      description = "auto (the default), ascending, descending, peak, valley, none, ...")
  private @Nullable String trend;

  @Option(
      names = "--max-n-bins",
      paramLabel = "N",
      converter = Numbers.class,
      description = "The most bins that method optimal may make.")
  private @Nullable JsonElement maxBins;

  @Option(
      names = "--min-bin-size",
      paramLabel = "SIZE",
      converter = Numbers.class,
      description =
          "A share of the rows, or above 1 a count. By default 0.05; build and --robust also make a smaller bin on strong evidence.")
  private @Nullable JsonElement minBinSize;

  @Option(
      names = "--bins",
      paramLabel = "N",
      converter = Numbers.class,
      description = "The number of bins of the other methods (default 16).")
  private @Nullable JsonElement bins;

  @Option(names = "--robust", description = "Choose bins that hold on unseen rows, as build does.")
  private @Nullable Boolean robust;

  /** The options, checked. */
  Options options(Console console, Stage... stages) throws IOException {

    JsonObject flags = new JsonObject();
    flags.add("event", eventOf(events));
    flags.add("ignore", eventOf(ignored));
    flags.addProperty("target_type", targetType);
    flags.addProperty("stable_by", stableBy);
    JsonArray paired = new JsonArray();
    pairs.forEach(pair -> paired.add(names(List.of(pair.split(",", -1)))));
    flags.add("pairs", paired.isEmpty() ? null : paired);
    flags.addProperty("weight", weight);
    flags.add("columns", columns == null ? null : names(columns));
    flags.add("exclude", exclude == null ? null : names(exclude));
    flags.add("special_codes", specialCodes == null ? null : codes(specialCodes));
    flags.addProperty("method", method);
    flags.addProperty("monotonic_trend", trend);
    flags.add("max_n_bins", maxBins);
    flags.add("min_bin_size", minBinSize);
    flags.add("bins", bins);
    flags.addProperty("robust", robust);
    flags.entrySet().removeIf(flag -> flag.getValue().isJsonNull());
    return Options.of(console.json(json), stages).overriddenBy(flags, stages);
  }

  static @Nullable JsonElement eventOf(List<String> given) {
    return given.isEmpty() ? null : new Event(given.stream().map(String::strip).toList()).toJson();
  }

  private static JsonArray names(List<String> given) {
    return Json.texts(given.stream().map(String::strip).toList());
  }

  private static JsonArray codes(List<String> given) {
    JsonArray codes = new JsonArray();
    for (String padded : given) {
      String code = padded.strip();
      boolean number = code.matches("-?(0|[1-9]\\d*)(\\.\\d+)?");
      codes.add(number ? new JsonPrimitive(new BigDecimal(code)) : new JsonPrimitive(code));
    }
    return codes;
  }

  private static final class Numbers implements ITypeConverter<JsonElement> {
    @Override
    public JsonElement convert(String text) {
      try {
        return new JsonPrimitive(new BigDecimal(text));
      } catch (NumberFormatException notANumber) {
        throw new TypeConversionException(text + " is not a number");
      }
    }
  }
}
