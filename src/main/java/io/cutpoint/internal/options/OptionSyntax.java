package io.cutpoint.internal.options;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import org.jspecify.annotations.Nullable;

/** The JSON text of options, and the errors about it. */
public final class OptionSyntax {
  private static final int LONGEST_ECHO = 60;

  private OptionSyntax() {}

  /** NULL and blank text mean no options. */
  public static JsonObject parse(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return new JsonObject();
    }
    if (text.length() > Limits.OPTIONS_CHARS) {
      throw Errors.limit(
          "the options are %s characters long, over the limit of %s; shorten them, or fit fewer columns at a time"
              .formatted(text.length(), Limits.OPTIONS_CHARS));
    }
    return Json.parseObject(text, cause -> notAnObject(text, cause));
  }

  private static CutpointException notAnObject(String text, String cause) {
    return Errors.invalid(
        "the options argument "
            + Errors.quote(text)
            + " is not a JSON object: "
            + cause
            + "; write it like '{\"max_n_bins\": 5}' (a text target needs options after it, with"
            + " \"event\")");
  }

  public static void check(String key, JsonElement value, Rule rule) {
    if (!rule.accepts(value)) {
      String shown = value.toString();
      throw Errors.invalid(
          "option \""
              + key
              + "\" is "
              + (shown.length() > LONGEST_ECHO ? shown.substring(0, LONGEST_ECHO) + "..." : shown)
              + ", which is not supported; it must be "
              + rule.expected());
    }
  }
}
