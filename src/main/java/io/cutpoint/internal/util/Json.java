package io.cutpoint.internal.util;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Strict JSON parsing, and the few conversions that Gson's tree lacks. */
public final class Json {
  public static final int MAX_DEPTH = 16;

  private Json() {}

  /**
   * Parses exactly one JSON object.
   *
   * @param refusal makes the error from a cause that is fit for users
   */
  public static JsonObject parseObject(String text, Function<String, RuntimeException> refusal) {
    if (parse(text, refusal) instanceof JsonObject object) {
      return object;
    }
    throw refusal.apply("it is another kind of value");
  }

  /** Likewise, one value of any kind. */
  public static JsonElement parse(String text, Function<String, RuntimeException> refusal) {
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(MAX_DEPTH);
    try {
      JsonElement value = JsonParser.parseReader(reader);
      // A strict reader refuses whatever follows the value.
      var unused = reader.peek();
      return value;
    } catch (IOException | JsonParseException e) {
      throw refusal.apply(explain(e));
    }
  }

  /** Gson's messages advise programmers; users only need the place. */
  private static String explain(Exception failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.contains("Nesting limit")) {
      return "it is nested more than " + MAX_DEPTH + " levels deep";
    }
    int from = message.indexOf("at line ");
    int to = message.indexOf(" path ", Math.max(from, 0));
    return from < 0 || to < 0
        ? "it is malformed"
        : "it is malformed " + message.substring(from, to);
  }

  /** A whole number without a decimal point; null for what JSON cannot hold. */
  public static JsonElement number(@Nullable Double value) {
    if (value == null || !Double.isFinite(value)) {
      return JsonNull.INSTANCE;
    }
    return Decimals.isWhole(value)
        ? new JsonPrimitive(value.longValue())
        : new JsonPrimitive(value);
  }

  /** A number, a flag, or anything else as text. */
  public static JsonPrimitive scalar(Object value) {
    if (value instanceof Number number) {
      return new JsonPrimitive(number);
    }
    return value instanceof Boolean flag
        ? new JsonPrimitive(flag)
        : new JsonPrimitive(value.toString());
  }

  public static JsonArray texts(List<String> values) {
    JsonArray array = new JsonArray(values.size());
    for (String value : values) {
      array.add(value);
    }
    return array;
  }

  public static boolean isNumber(JsonElement value) {
    return value instanceof JsonPrimitive primitive
        && primitive.isNumber()
        && Double.isFinite(primitive.getAsDouble());
  }

  public static boolean isText(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive primitive && primitive.isString();
  }

  public static boolean isBoolean(JsonElement value) {
    return value instanceof JsonPrimitive primitive && primitive.isBoolean();
  }

  public static boolean isScalar(JsonElement value) {
    return isNumber(value) || isText(value) || isBoolean(value);
  }

  /** A scalar as text, spelled the same however the number was written. */
  public static String scalarText(JsonElement value) {
    return isNumber(value) ? Decimals.text(value.getAsDouble()) : value.getAsString();
  }

  public static <T> JsonArray list(Collection<T> items, Function<T, JsonElement> toJson) {
    JsonArray list = new JsonArray();
    items.forEach(item -> list.add(toJson.apply(item)));
    return list;
  }

  public static void addUnlessEmpty(JsonObject holder, String key, JsonArray list) {
    if (!list.isEmpty()) {
      holder.add(key, list);
    }
  }
}
