package io.cutpoint.internal.options;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Json;
import java.util.List;

/** The values that an option takes. */
public interface Rule {
  boolean accepts(JsonElement value);

  /** Completes "it must be ...". */
  String expected();

  static Rule oneOf(String... words) {
    return new OneOf(List.of(words));
  }

  /** Also takes a list of the words, in which a null may stand. */
  static Rule oneOrListOf(String... words) {
    return new OneOf(List.of(words), true);
  }

  static Rule whole(double least, double most) {
    return new Range(least, most, true, false);
  }

  static Rule from(double least, double most) {
    return new Range(least, most, false, false);
  }

  static Rule atLeast(double least) {
    return from(least, Double.POSITIVE_INFINITY);
  }

  static Rule between(double above, double below) {
    return new Range(above, below, false, true);
  }

  static Rule positive() {
    return between(0, Double.POSITIVE_INFINITY);
  }

  /** One of a few words. */
  record OneOf(List<String> words, boolean orList) implements Rule {
    public OneOf(List<String> words) {
      this(words, false);
    }

    @Override
    public boolean accepts(JsonElement value) {
      if (orList && value instanceof JsonArray list) {
        return !list.isEmpty()
            && list.asList().stream()
                .allMatch(item -> item.isJsonNull() || (!item.isJsonArray() && accepts(item)));
      }
      return Json.isText(value) && words.contains(value.getAsString());
    }

    @Override
    public String expected() {
      return "one of " + String.join(", ", words);
    }
  }

  /** A number within bounds, which {@code open} excludes. */
  record Range(double low, double high, boolean whole, boolean open) implements Rule {
    @Override
    public boolean accepts(JsonElement value) {
      if (!Json.isNumber(value)) {
        return false;
      }
      double number = value.getAsDouble();
      boolean inside = open ? number > low && number < high : number >= low && number <= high;
      return inside && (!whole || Decimals.isWhole(number));
    }

    @Override
    public String expected() {
      String noun = whole ? "a whole number" : "a number";
      String from = Decimals.text(low);
      if (Double.isInfinite(high)) {
        return noun + (open ? " above " + from : " of " + from + " or more");
      }
      String to = Decimals.text(high);
      return noun + (open ? " above " + from + " and below " + to : " from " + from + " to " + to);
    }
  }
}
