package io.cutpoint.internal.options;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.util.Json;
import java.util.function.Predicate;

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
          Json.isScalar(value) || (isScalarList(value) && !value.getAsJsonArray().isEmpty());
      case ORDER ->
          isScalarList(value)
              && !value.getAsJsonArray().isEmpty()
              && value.getAsJsonArray().asList().stream().map(Json::scalarText).distinct().count()
                  == value.getAsJsonArray().size();
      case NAMES -> isListOf(Json::isText, value);
      case PAIRS ->
          isListOf(pair -> NAMES.accepts(pair) && pair.getAsJsonArray().size() == 2, value);
      case FLAGS -> isListOf(Json::isBoolean, value);
      case SPLITS ->
          isListOf(NUMBER_OR_TEXT::accepts, value) || isListOf(Structure::isScalarList, value);
      case CODES ->
          isScalarList(value)
              || isObjectOf(codes -> Json.isScalar(codes) || isScalarList(codes), value);
      case CLASS_WEIGHTS ->
          isObjectOf(Rule.between(0, 1e15)::accepts, value)
              || Rule.oneOf("balanced").accepts(value);
      case OVERRIDES -> isObjectOf(JsonElement::isJsonObject, value);
      case NUMBERS -> isObjectOf(Json::isNumber, value);
      case COLUMN_NAMES -> isObjectOf(Json::isText, value);
      case OBJECT -> value.isJsonObject();
    };
  }

  private static boolean isListOf(Predicate<JsonElement> isItem, JsonElement value) {
    return value instanceof JsonArray list && list.asList().stream().allMatch(isItem);
  }

  private static boolean isObjectOf(Predicate<JsonElement> isItem, JsonElement value) {
    return value instanceof JsonObject object && object.asMap().values().stream().allMatch(isItem);
  }

  private static boolean isScalarList(JsonElement value) {
    return isListOf(Json::isScalar, value);
  }
}
