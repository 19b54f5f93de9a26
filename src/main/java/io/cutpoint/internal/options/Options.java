package io.cutpoint.internal.options;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The options that a user gave, each checked against its rule, over the defaults. Immutable. */
public final class Options {
  public static final Options NONE = new Options(Map.of());

  private static final Map<String, List<Option>> BY_KEY = new HashMap<>();

  static {
    // Every parallel worker's fresh JVM runs this, and would take far longer to link a stream.
    for (Option option : Option.values()) {
      BY_KEY.putIfAbsent(option.key(), new ArrayList<>());
      BY_KEY.get(option.key()).add(option);
    }
  }

  /** In the order given. */
  private final Map<Option, JsonElement> values;

  private Options(Map<Option, JsonElement> values) {
    this.values = values;
  }

  /** Parses JSON text, which may only hold options of the given stages. */
  public static Options parse(@Nullable String text, Stage... stages) {
    return text == null || text.isEmpty() ? NONE : of(OptionSyntax.parse(text), stages);
  }

  public static Options of(JsonObject object, Stage... stages) {
    return NONE.overriddenBy(object, stages);
  }

  /** These options with others laid over them. A null takes an option away. */
  public Options overriddenBy(JsonObject object, Stage... stages) {
    Map<Option, JsonElement> merged = new LinkedHashMap<>(values);
    for (Map.Entry<String, JsonElement> entry : object.entrySet()) {
      put(merged, named(entry.getKey(), stages), entry.getValue());
    }
    return new Options(merged);
  }

  private static void put(Map<Option, JsonElement> values, Option option, JsonElement given) {
    JsonElement value = given.isJsonNull() ? meaningOfNull(option) : given;
    if (value == null) {
      values.remove(option);
    } else {
      OptionSyntax.check(option.key(), value, option.rule());
      values.put(option, value);
    }
  }

  /** As in OptBinning, null turns these two off. Elsewhere it asks for the default. */
  private static @Nullable JsonElement meaningOfNull(Option option) {
    if (option == Option.MONOTONIC_TREND) {
      return new JsonPrimitive("none");
    }
    return option == Option.MIN_BIN_SIZE ? new JsonPrimitive(0) : null;
  }

  /** Of two options with this key, that of the later stage. */
  private static Option named(String key, Stage... stages) {
    Option found = null;
    for (Option option : BY_KEY.getOrDefault(key, List.of())) {
      found = found == null || option.isIn(stages) ? option : found;
    }
    if (found == null) {
      List<String> known =
          Arrays.stream(Option.values())
              .filter(option -> option.isIn(stages))
              .map(Option::key)
              .toList();
      throw Errors.invalid("unknown option " + Errors.quote(key) + Spelling.suggestion(key, known));
    } else if (!found.isIn(stages)) {
      throw Errors.invalid("option \"" + key + "\" " + found.advice());
    }
    return found;
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** Whether the option was given. */
  public boolean has(Option option) {
    return values.containsKey(option);
  }

  /** The value or its default, which the caller must not change; null if there is neither. */
  public @Nullable JsonElement json(Option option) {
    return values.containsKey(option) ? values.get(option) : option.byDefault();
  }

  private JsonElement required(Option option) {
    return Objects.requireNonNull(json(option), option.name());
  }

  public double number(Option option) {
    return required(option).getAsDouble();
  }

  public int whole(Option option) {
    return (int) number(option);
  }

  public boolean flag(Option option) {
    return required(option).getAsBoolean();
  }

  public String text(Option option) {
    return Json.scalarText(required(option));
  }

  public @Nullable String textOrNull(Option option) {
    return json(option) == null ? null : text(option);
  }

  public boolean is(Option option, String word) {
    return word.equals(textOrNull(option));
  }

  /** The constant that the option's word names. */
  public <E extends Enum<E>> E choice(Option option, Class<E> type) {
    return Enum.valueOf(type, text(option).toUpperCase(Locale.ROOT));
  }

  /** The items of a list; none if the option is absent. */
  public List<JsonElement> list(Option option) {
    return has(option) ? List.copyOf(required(option).getAsJsonArray().asList()) : List.of();
  }

  public List<String> names(Option option) {
    return list(option).stream().map(Json::scalarText).toList();
  }

  /** The entries of an object; none if the option is absent. */
  public JsonObject object(Option option) {
    return has(option) ? required(option).getAsJsonObject().deepCopy() : new JsonObject();
  }

  /** A copy with this JSON, number, text or flag. */
  public Options with(Option option, Object value) {
    Map<Option, JsonElement> merged = new LinkedHashMap<>(values);
    put(merged, option, value instanceof JsonElement json ? json : Json.scalar(value));
    return new Options(merged);
  }

  /** For a caller whose default differs from the usual one. */
  public Options withDefault(Option option, Object value) {
    return has(option) ? this : with(option, value);
  }

  public Options without(Option... options) {
    Map<Option, JsonElement> kept = new LinkedHashMap<>(values);
    kept.keySet().removeAll(Arrays.asList(options));
    return new Options(kept);
  }

  /** Those of some stages. */
  public Options only(Stage... stages) {
    return without(
        values.keySet().stream().filter(option -> !option.isIn(stages)).toArray(Option[]::new));
  }

  /** The given options that a method ignores, in a fixed order. */
  public List<Option> ignoredBy(Method method) {
    return values.keySet().stream().filter(option -> !option.isUsedBy(method)).sorted().toList();
  }

  /** The given options of some stages, in a fixed order. */
  public JsonObject toJson(Stage... stages) {
    return toJson(new TreeSet<>(values.keySet()), stages);
  }

  /** Likewise, in the order given. */
  public JsonObject asGiven(Stage... stages) {
    return toJson(values.keySet(), stages);
  }

  private JsonObject toJson(Set<Option> order, Stage... stages) {
    JsonObject object = new JsonObject();
    for (Option option : order) {
      if (option.isIn(stages)) {
        object.add(option.key(), required(option).deepCopy());
      }
    }
    return object;
  }
}
