package io.cutpoint.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.Model;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares the models of different ways to scan. */
public final class SameModels {
  /** What must be identical. The rest is made of sums whose last digits depend on their order. */
  private static final Pattern EXACT =
      Pattern.compile(".*\\.(\\w+_bound|n|events|non_events|zeros|min|max|p\\d+)");

  private SameModels() {}

  public static void assertSame(Model actual, Model expected) {
    assertSame(
        JsonParser.parseString(actual.toJson()),
        JsonParser.parseString(expected.toJson()),
        "model");
  }

  private static void assertSame(JsonElement actual, JsonElement expected, String path) {
    if (actual instanceof JsonObject object && expected instanceof JsonObject other) {
      String named = other.has("name") ? path + other.get("name") : path;
      assertThat(object.keySet())
          .as("%s: %s", named, object.get("warnings"))
          .isEqualTo(other.keySet());
      object
          .keySet()
          .forEach(key -> assertSame(object.get(key), other.get(key), named + "." + key));
    } else if (actual instanceof JsonArray list
        && expected instanceof JsonArray other
        && list.size() == other.size()) {
      IntStream.range(0, list.size())
          .forEach(i -> assertSame(list.get(i), other.get(i), path + "[" + i + "]"));
    } else if (isNumber(actual)
        && isNumber(expected)
        && (!EXACT.matcher(path).matches() || path.contains(".scorecard."))) {
      double wanted = expected.getAsDouble();
      assertThat(actual.getAsDouble())
          .as(path)
          .isCloseTo(wanted, within(1e-9 * Math.max(1e-3, Math.abs(wanted))));
    } else {
      assertThat(actual).as(path).isEqualTo(expected);
    }
  }

  private static boolean isNumber(JsonElement json) {
    return json.isJsonPrimitive() && json.getAsJsonPrimitive().isNumber();
  }
}
