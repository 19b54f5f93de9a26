package io.cutpoint.internal.options;

import com.google.gson.JsonElement;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the option {@code user_splits} for a column of a known type. */
public final class UserSplits {
  private UserSplits() {}

  /** Distinct splits, in the order given, which is the order of {@code user_splits_fixed}. */
  public static double[] numbers(Options options, ValueType type) {
    List<JsonElement> items = items(options);
    double[] splits = new double[items.size()];
    Set<Double> seen = new HashSet<>();
    for (int i = 0; i < splits.length; i++) {
      JsonElement item = items.get(i);
      if (item.isJsonArray()) {
        throw Errors.invalid(
            "option \"user_splits\" lists groups of categories, but the column is numerical; give"
                + " numbers, or set \"dtype\": \"categorical\"");
      }
      splits[i] =
          Json.isNumber(item) ? item.getAsDouble() + 0.0 : Values.parse(type, item.getAsString());
      if (!Double.isFinite(splits[i]) || !seen.add(splits[i])) {
        throw Errors.invalid(
            "option \"user_splits\" holds "
                + Decimals.text(splits[i])
                + " as a duplicate or infinite split; splits must be distinct and finite");
      }
    }
    return splits;
  }

  /** Where a split lies, once it is rounded to {@code split_digits} and suits the column's type. */
  public static double placed(double split, Options options, ValueType type) {
    return type.split(
        options.has(Option.SPLIT_DIGITS)
            ? Decimals.of(split)
                    .setScale(options.whole(Option.SPLIT_DIGITS), RoundingMode.HALF_EVEN)
                    .doubleValue()
                + 0.0
            : split);
  }

  /** Groups of categories, in the order given. No category is in two of them. */
  public static List<List<String>> groups(Options options) {
    List<List<String>> groups = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (JsonElement item : items(options)) {
      if (!item.isJsonArray() || item.getAsJsonArray().isEmpty()) {
        throw Errors.invalid(
            "the column is categorical, so option \"user_splits\" must list groups of categories,"
                + " such as [[\"a\", \"b\"], [\"c\"]]");
      }
      List<String> group = item.getAsJsonArray().asList().stream().map(Json::scalarText).toList();
      for (String category : group) {
        if (!seen.add(category)) {
          throw Errors.invalid(
              "option \"user_splits\" repeats the category "
                  + Errors.quote(category)
                  + "; list it once");
        }
      }
      groups.add(group);
    }
    return groups;
  }

  private static List<JsonElement> items(Options options) {
    List<JsonElement> items = options.list(Option.USER_SPLITS);
    if (items.size() >= Limits.PREBINS) {
      throw Errors.limit(
          "option \"user_splits\" has %s items, and the limit is %s; give fewer"
              .formatted(items.size(), Limits.PREBINS - 1));
    }
    return items;
  }
}
