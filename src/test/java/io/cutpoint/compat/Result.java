package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a call gave: a header and rows, each a JSON array. A later release may append columns, add
 * keys to JSON and add warnings, and must keep all else.
 */
public record Result(List<JsonArray> table) {
  private static final Gson GSON =
      new GsonBuilder().serializeNulls().disableHtmlEscaping().create();

  /** Sums differ by this much with the order of the rows. Bounds may not differ at all. */
  private static final double ROUNDING = 1e-9;

  public static Result of(List<String> header, List<? extends List<?>> rows) {
    return new Result(
        Stream.concat(Stream.of(header), rows.stream())
            .map(row -> GSON.toJsonTree(row.stream().map(Result::cell).toList()).getAsJsonArray())
            .toList());
  }

  static Result parse(List<String> lines) {
    return new Result(
        lines.stream().map(line -> JsonParser.parseString(line).getAsJsonArray()).toList());
  }

  List<String> lines() {
    return table.stream().map(GSON::toJson).toList();
  }

  private static Object cell(Object value) {
    if (value instanceof byte[] bytes) {
      return Digest.of(bytes);
    }
    return value instanceof String text && text.startsWith("{\"")
        ? JsonParser.parseString(text)
        : value;
  }

  void assertKeeps(Result recorded, String place) {
    assertThat(table).as("%s: header and rows", place).hasSameSizeAs(recorded.table);
    List<JsonElement> header = recorded.table.get(0).asList();
    assertThat(table.get(0).asList().stream().limit(header.size()))
        .as("%s: columns", place)
        .isEqualTo(header);
    for (int row = 1; row < table.size(); row++) {
      for (int i = 0; i < header.size(); i++) {
        assertKeeps(
            recorded.table.get(row).get(i),
            table.get(row).get(i),
            place + ": row " + row + "/" + header.get(i).getAsString());
      }
    }
  }

  private static void assertKeeps(JsonElement old, JsonElement now, String path) {
    assertThat(now).as(path).isNotNull();
    if (path.endsWith("/message")) {
      for (String warning : text(old).split("\\. ", -1)) {
        assertThat(text(now)).as(path).contains(warning);
      }
    } else if (old.isJsonObject() && now.isJsonObject()) {
      old.getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) -> assertKeeps(value, now.getAsJsonObject().get(key), path + "/" + key));
    } else if (old.isJsonArray() && now.isJsonArray()) {
      assertKeeps(old.getAsJsonArray().asList(), now.getAsJsonArray().asList(), path);
    } else if (isNumber(old) && isNumber(now)) {
      double figure = old.getAsDouble();
      double slack =
          path.matches(".*/(lower|upper)_bound") ? 0 : ROUNDING * Math.max(1, Math.abs(figure));
      assertThat(now.getAsDouble()).as(path).isCloseTo(figure, within(slack));
    } else {
      assertThat(now).as(path).isEqualTo(old);
    }
  }

  private static void assertKeeps(List<JsonElement> old, List<JsonElement> now, String path) {
    if (path.endsWith("/warnings")) {
      old.forEach(warning -> assertThat(now).as(path).contains(warning));
      return;
    }
    assertThat(now).as(path).hasSameSizeAs(old);
    for (int i = 0; i < old.size(); i++) {
      assertKeeps(old.get(i), now.get(i), path + "/" + i);
    }
  }

  private static String text(JsonElement message) {
    return message.isJsonNull() ? "" : message.getAsString();
  }

  private static boolean isNumber(JsonElement value) {
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber();
  }
}
