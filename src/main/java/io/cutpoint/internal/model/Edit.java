package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import io.cutpoint.internal.util.Json;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a model's audit trail.
 *
 * @param variable null for an edit of the scorecard as a whole
 * @param given the edit as the user wrote it; never changed
 * @param description what it did, in a sentence without its full stop
 */
public record Edit(@Nullable String variable, JsonObject given, String description) {
  public static final String REFIT = "refit";

  /** The edit that fits the scorecard again, as a user would write it. */
  public static JsonObject refitRequest() {
    JsonObject refit = new JsonObject();
    refit.addProperty(REFIT, "scorecard");
    return refit;
  }

  public @Nullable String note() {
    return Json.isText(given.get("note")) ? given.get("note").getAsString() : null;
  }
}
