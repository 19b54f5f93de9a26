package io.cutpoint.internal.sketch;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Codes that share a bin of their own. They are text until the column's type is known. */
public record SpecialGroup(String name, List<String> codes) {
  private static final String UNNAMED = "Special";

  /** Reads the option {@code special_codes}. */
  public static List<SpecialGroup> parse(@Nullable JsonElement option) {
    List<SpecialGroup> groups = new ArrayList<>();
    if (option instanceof JsonObject named) {
      for (Map.Entry<String, JsonElement> entry : named.entrySet()) {
        groups.add(of(entry.getKey(), entry.getValue()));
      }
    } else if (option instanceof JsonArray list && !list.isEmpty()) {
      groups.add(of(UNNAMED, list));
    }
    Set<String> seen = new HashSet<>();
    for (SpecialGroup group : groups) {
      for (String code : group.codes) {
        if (!seen.add(code)) {
          throw Errors.invalid(
              "the special code " + Errors.quote(code) + " is in two groups; keep it in one");
        }
      }
    }
    if (Math.max(seen.size(), groups.size()) > Limits.SPECIAL_CODES) {
      throw Errors.limit(
          "option \"special_codes\" is over the limit of "
              + Limits.SPECIAL_CODES
              + " codes; map them to fewer in the query");
    }
    return List.copyOf(groups);
  }

  public static List<String> codesOf(List<SpecialGroup> groups) {
    return groups.stream().flatMap(group -> group.codes.stream()).toList();
  }

  private static SpecialGroup of(String name, JsonElement value) {
    Set<String> codes = new TreeSet<>();
    for (JsonElement code : value instanceof JsonArray list ? list.asList() : List.of(value)) {
      codes.add(Json.scalarText(code));
    }
    return new SpecialGroup(name, List.copyOf(codes));
  }

  /** Whether every code is a value of a numerical column of this type. */
  public boolean suits(ValueType type) {
    return codes.stream().allMatch(code -> Double.isFinite(Values.tryParse(type, code)));
  }

  /** The codes as values of a numerical column, ascending. */
  public List<Double> numbers(ValueType type) {
    Set<Double> numbers = new TreeSet<>();
    for (String code : codes) {
      double number = Values.tryParse(type, code);
      if (!Double.isFinite(number)) {
        throw Errors.invalid(
            "the special code %s cannot occur in a %s column; correct the option \"special_codes\""
                .formatted(Errors.quote(code), type.label()));
      }
      numbers.add(number);
    }
    return List.copyOf(numbers);
  }
}
