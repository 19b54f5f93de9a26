package io.cutpoint.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable that a scorecard or an edit has left out, and why. */
public record LeftOut(Variable variable, String reason) {
  private static final String BY_HAND = "it was dropped by hand";

  public static LeftOut byHand(Variable variable, @Nullable String note) {
    return new LeftOut(variable.withoutPoints(), note == null ? BY_HAND : BY_HAND + ": " + note);
  }

  public boolean isByHand() {
    return reason.startsWith(BY_HAND);
  }

  static List<LeftOut> read(Fields holder) {
    return holder.objects("left_out").stream()
        .map(each -> new LeftOut(ModelReader.variable(each), each.text("reason")))
        .toList();
  }

  static void write(List<LeftOut> all, JsonObject holder) {
    JsonArray list = new JsonArray();
    for (LeftOut each : all) {
      JsonObject variable = ModelWriter.toJson(each.variable);
      variable.addProperty("reason", each.reason);
      list.add(variable);
    }
    if (!list.isEmpty()) {
      holder.add("left_out", list);
    }
  }
}
