package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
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

  public @Nullable String note() {
    return new Fields(given).optionalText("note");
  }

  static Edit read(Fields json) {
    Edit edit =
        new Edit(
            json.optionalText("variable"), json.object("edit").json(), json.text("description"));
    var unused = edit.note();
    return edit;
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("variable", variable);
    json.add("edit", given.deepCopy());
    json.addProperty("description", description);
    return json;
  }
}
