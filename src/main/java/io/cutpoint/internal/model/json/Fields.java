package io.cutpoint.internal.model.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Named;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Typed access to one object of a stored model. Whatever is amiss is reported as damage. */
record Fields(JsonObject json) {

  static void check(boolean sound, String otherwise) {
    if (!sound) {
      throw Errors.damagedModel(otherwise);
    }
  }

  @Nullable String optionalText(String key) {
    JsonElement value = optional(key, Json::isText, "text");
    return value == null ? null : value.getAsString();
  }

  String text(String key) {
    return required(key, optionalText(key));
  }

  @Nullable Double optionalNumber(String key) {
    JsonElement value = optional(key, Json::isNumber, "a finite number");
    return value == null ? null : (Double) (value.getAsDouble() + 0.0);
  }

  double number(String key) {
    return required(key, optionalNumber(key));
  }

  /** False if it is absent. */
  boolean flag(String key) {
    JsonElement value = optional(key, Json::isBoolean, "true or false");
    return value != null && value.getAsBoolean();
  }

  @Nullable Fields optionalObject(String key) {
    JsonElement value = optional(key, JsonElement::isJsonObject, "an object");
    return value == null ? null : new Fields(value.getAsJsonObject());
  }

  Fields object(String key) {
    return required(key, optionalObject(key));
  }

  List<String> texts(String key) {
    return list(key, Json::isText, JsonElement::getAsString);
  }

  List<Double> numbers(String key) {
    return list(key, Json::isNumber, item -> item.getAsDouble() + 0.0);
  }

  List<Fields> objects(String key) {
    return list(key, JsonElement::isJsonObject, item -> new Fields(item.getAsJsonObject()));
  }

  <T> List<T> objects(String key, Function<Fields, T> read) {
    return objects(key).stream().map(read).toList();
  }

  <T extends Named> @Nullable T optionalOneOf(String key, T[] choices) {
    return optionalText(key) == null ? null : oneOf(key, choices);
  }

  <T extends Named> T oneOf(String key, T[] choices) {
    return oneOf(key, choices, Named::label);
  }

  /** The choice whose label is the field's text. */
  <T> T oneOf(String key, T[] choices, Function<T, String> label) {
    String text = text(key);
    for (T choice : choices) {
      if (label.apply(choice).equals(text)) {
        return choice;
      }
    }
    throw Errors.damagedModel(
        "\"" + key + "\" is " + Errors.quote(text) + ", which this release does not know");
  }

  private <T> List<T> list(String key, Predicate<JsonElement> fits, Function<JsonElement, T> read) {
    JsonElement value =
        optional(
            key,
            found -> found instanceof JsonArray items && items.asList().stream().allMatch(fits),
            "a list of the right items");
    return value == null ? List.of() : value.getAsJsonArray().asList().stream().map(read).toList();
  }

  private @Nullable JsonElement optional(String key, Predicate<JsonElement> fits, String expected) {
    JsonElement value = json.get(key);
    if (value == null || value.isJsonNull()) {
      return null;
    }
    if (!fits.test(value)) {
      throw Errors.damagedModel("\"" + key + "\" is not " + expected);
    }
    return value;
  }

  private static <T> T required(String key, @Nullable T value) {
    if (value == null) {
      throw Errors.damagedModel("\"" + key + "\" is missing");
    }
    return value;
  }
}
