package io.cutpoint.internal.targets;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The values of a target that count as an event: at least one, in ascending order. */
public record Event(List<String> values) {
  public Event {
    values = List.copyOf(new TreeSet<>(values));
  }

  /** Null if the option is absent, as for a boolean or 0/1 target. */
  public static @Nullable Event of(Options options) {
    return of(options.json(Option.EVENT));
  }

  /** From one value or a list; null from anything else. */
  public static @Nullable Event of(@Nullable JsonElement json) {
    if (json == null || !Structure.VALUES.accepts(json)) {
      return null;
    }
    List<JsonElement> items = json instanceof JsonArray list ? list.asList() : List.of(json);
    return new Event(items.stream().map(Json::scalarText).toList());
  }

  public static @Nullable Event read(ByteReader in) {
    List<String> values = new ArrayList<>();
    for (int left = in.readLength(1); left > 0; left--) {
      values.add(in.readText());
    }
    return values.isEmpty() ? null : new Event(values);
  }

  public static void write(@Nullable Event event, ByteWriter out) {
    List<String> values = event == null ? List.of() : event.values;
    out.writeVarLong(values.size());
    values.forEach(out::writeText);
  }

  /** A target with these outcomes: 1 for an event, 0 for another value, NaN for none. */
  public static Column target(@Nullable Event event, double[] flags, int size) {
    if (event == null) {
      return Column.ofNumbers(ValueType.NUMBER, flags);
    }
    String other = "not " + event;
    @Nullable String[] texts = new String[size];
    Arrays.setAll(
        texts,
        row -> Double.isNaN(flags[row]) ? null : flags[row] == 1 ? event.values.get(0) : other);
    return Column.ofTexts(texts);
  }

  public boolean isList() {
    return values.size() > 1;
  }

  public JsonElement toJson() {
    return isList() ? Json.texts(values) : new JsonPrimitive(values.get(0));
  }

  @Override
  public String toString() {
    return String.join(", ", values);
  }
}
