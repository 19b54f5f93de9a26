package io.cutpoint;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.OptionSyntax;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Options, under the same names as in SQL. They are checked by the call that takes them. Immutable.
 *
 * <pre>{@code
 * BinOptions.NONE.with(BinOption.MAX_N_BINS, 5).with("exclude", List.of("id"))
 * }</pre>
 */
public final class BinOptions {
  /** Every option at its default. */
  public static final BinOptions NONE = new BinOptions(new JsonObject());

  private final JsonObject values;

  private BinOptions(JsonObject values) {
    this.values = values;
  }

  /** Reads a JSON object. */
  public static BinOptions fromJson(String json) {
    return new BinOptions(OptionSyntax.parse(json));
  }

  /** A copy with this finite number. */
  public BinOptions with(String name, double value) {
    return plus(name, jsonOf(name, value));
  }

  /** A copy with this flag. */
  public BinOptions with(String name, boolean value) {
    return plus(name, jsonOf(name, value));
  }

  /** A copy with this text. */
  public BinOptions with(String name, String value) {
    return plus(name, jsonOf(name, value));
  }

  /** A copy with this list of numbers, texts, flags, dates or further lists. */
  public BinOptions with(String name, List<?> values) {
    return plus(name, jsonOf(name, values));
  }

  /** A copy with this object, for options such as {@code per_column}. */
  public BinOptions with(String name, BinOptions object) {
    return plus(name, object.values);
  }

  /** A copy with this option, whose type the compiler checks. */
  public <T> BinOptions with(BinOption<T> option, T value) {
    return plus(option.name(), jsonOf(option.name(), value));
  }

  /** The JSON that the SQL functions take. */
  public String toJson() {
    return values.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BinOptions options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.keySet().hashCode();
  }

  @Override
  public String toString() {
    return toJson();
  }

  Options parse(Stage... stages) {
    return Options.of(values.deepCopy(), stages);
  }

  /** For a call that takes just one. */
  Options only(Option taken) {
    for (String name : values.keySet()) {
      if (!name.equals(taken.key())) {
        throw Errors.invalid("option " + Errors.quote(name) + " has no effect here; leave it out");
      }
    }
    return parse(Stage.values());
  }

  private BinOptions plus(String name, JsonElement value) {
    JsonObject copy = values.deepCopy();
    copy.add(name, value);
    return new BinOptions(copy);
  }

  private static JsonElement jsonOf(String name, @Nullable Object value) {
    if (value instanceof BinOptions object) {
      return object.values;
    } else if (value instanceof Map<?, ?> entries) {
      JsonObject object = new JsonObject();
      entries.forEach((key, item) -> object.add(String.valueOf(key), jsonOf(name, item)));
      return object;
    } else if (value instanceof List<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(jsonOf(name, item)));
      return array;
    } else if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return Json.number(number.doubleValue());
    } else if (value == null || value instanceof Number) {
      throw Errors.invalid(
          "option " + Errors.quote(name) + " holds " + value + "; give a finite value");
    }
    ValueType type = Values.typeOf(value);
    return new JsonPrimitive(
        type == ValueType.TEXT ? value.toString() : Values.text(type, Values.numberOf(value)));
  }
}
