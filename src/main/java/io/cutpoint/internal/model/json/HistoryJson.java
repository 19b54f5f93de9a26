package io.cutpoint.internal.model.json;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.History;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.util.Json;
import java.util.List;

/** The parts of a stored model that hold its edits, and the variables that were left out. */
final class HistoryJson {
  private HistoryJson() {}

  static History read(Fields model) {
    Fields stale = model.optionalObject("stale_scorecard");
    return new History(
        model.objects("edits", HistoryJson::edit),
        readLeftOut(model),
        stale == null ? null : stale.json());
  }

  static void write(History history, JsonObject model) {
    Json.addUnlessEmpty(model, "edits", Json.list(history.edits(), HistoryJson::toJson));
    writeLeftOut(history.leftOut(), model);
    if (history.staleScorecard() != null) {
      model.add("stale_scorecard", history.staleScorecard().deepCopy());
    }
  }

  static List<LeftOut> readLeftOut(Fields holder) {
    return holder.objects(
        "left_out", each -> new LeftOut(ModelReader.variable(each), WarningJson.readReason(each)));
  }

  static void writeLeftOut(List<LeftOut> all, JsonObject holder) {
    Json.addUnlessEmpty(holder, "left_out", Json.list(all, HistoryJson::toJson));
  }

  private static Edit edit(Fields json) {
    var unused = json.object("edit").optionalText("note");
    return new Edit(
        json.optionalText("variable"), json.object("edit").json(), json.text("description"));
  }

  private static JsonObject toJson(Edit edit) {
    JsonObject json = new JsonObject();
    json.addProperty("variable", edit.variable());
    json.add("edit", edit.given().deepCopy());
    json.addProperty("description", edit.description());
    return json;
  }

  private static JsonObject toJson(LeftOut leftOut) {
    JsonObject json = ModelWriter.toJson(leftOut.variable());
    WarningJson.writeReason(leftOut.why(), json);
    return json;
  }
}
