package io.cutpoint.internal.options;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.util.Json;

/** Rules on the structure of a value. */
public enum Structure implements Rule {
  TEXT("text"),
  FLAG("true or false"),
  NUMBER("a number"),
  SCALAR("a number, text, true or false"),
  NUMBER_OR_TEXT("a number or text"),
  VALUES("a number, text, true or false, or a list of those"),
  ORDER("a list of categories, each named once"),
  NAMES("a list of names"),
  PAIRS("a list of pairs of names, such as [[\"age\", \"income\"]]"),
  FLAGS("a list of true and false"),
  SPLITS("a list of numbers, of ISO dates, or of lists of categories"),
  CODES("a list of values, or an object that maps each group's name to a value or a list"),
  CLASS_WEIGHTS("\"balanced\", or an object such as {\"0\": 1, \"1\": 5} with weights above 0"),
  NUMBERS("an object of numbers"),
  COLUMN_NAMES("an object that maps variables to columns"),
  OVERRIDES("an object that maps column names to objects of options"),
  OBJECT("an object");

  private final String expected;

  Structure(String expected) {
    this.expected = expected;
  }

  @Override
  public String expected() {
    return expected;
  }

  @Override
  public boolean accepts(JsonElement value) {
    return switch (this) {
      case TEXT -> Json.isText(value);
      case FLAG -> Json.isBoolean(value);
      case NUMBER -> Json.isNumber(value);
      case SCALAR -> Json.isScalar(value);
      case NUMBER_OR_TEXT -> Json.isNumber(value) || Json.isText(value);
      case VALUES ->
          Json.isScalar(value) || (isListOf(SCALAR, value) && !value.getAsJsonArray().isEmpty());
      case ORDER ->
          isListOf(SCALAR, value)
              && !value.getAsJsonArray().isEmpty()
              && value.getAsJsonArray().asList().stream().map(Json::scalarText).distinct().count()
                  == value.getAsJsonArray().size();
      case NAMES -> isListOf(TEXT, value);
      case PAIRS ->
          isListOf(NAMES, value)
              && value.getAsJsonArray().asList().stream()
                  .allMatch(pair -> pair.getAsJsonArray().size() == 2);
      case FLAGS -> isListOf(FLAG, value);
      case SPLITS -> isListOf(NUMBER_OR_TEXT, value) || isListOfLists(value);
      case CODES -> isListOf(SCALAR, value) || isNamedCodes(value);
      case CLASS_WEIGHTS -> isClassWeights(value);
      case OVERRIDES ->
          value instanceof JsonObject object
              && object.asMap().values().stream().allMatch(JsonElement::isJsonObject);
      case NUMBERS -> isObjectOf(NUMBER, value);
      case COLUMN_NAMES -> isObjectOf(TEXT, value);
      case OBJECT -> value.isJsonObject();
    };
  }

  private static boolean isListOf(Structure item, JsonElement value) {
    return value instanceof JsonArray list && list.asList().stream().allMatch(item::accepts);
  }

  private static boolean isObjectOf(Rule item, JsonElement value) {
    return value instanceof JsonObject object
        && object.asMap().values().stream().allMatch(item::accepts);
  }

  private static boolean isListOfLists(JsonElement value) {
    return value instanceof JsonArray list
        && list.asList().stream().allMatch(group -> isListOf(SCALAR, group));
  }

  private static boolean isNamedCodes(JsonElement value) {
    return value instanceof JsonObject groups
        && groups.asMap().values().stream()
            .allMatch(codes -> Json.isScalar(codes) || isListOf(SCALAR, codes));
  }

  private static boolean isClassWeights(JsonElement value) {
    return isObjectOf(Rule.between(0, 1e15), value) || Rule.oneOf("balanced").accepts(value);
  }
}
