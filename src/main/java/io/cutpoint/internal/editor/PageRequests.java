package io.cutpoint.internal.editor;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.edit.Edits;
import io.cutpoint.internal.editor.RequestGuard.Refusal;
import io.cutpoint.internal.editor.ValueAxis.Scale;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out what the page asks, one request at a time, and answers with what it must draw. */
final class PageRequests {
  private final EditSession session;

  PageRequests(EditSession session) {
    this.session = session;
  }

  synchronized Object answer(String action, JsonObject request) throws Refusal {
    // Bins are named by number, so a page that has fallen behind would change the wrong ones.
    if (!action.equals("show")
        && !new JsonPrimitive(session.revision()).equals(request.get("revision"))) {
      throw new Refusal(409, "the model had changed meanwhile, so nothing was done; try again");
    }
    String name = request.has("variable") ? text(request, "variable") : null;
    if (action.equals("preview")) {
      return view(request).preview(Edits.apply(session.model(), object(request, "edit")));
    }
    String chosen = name == null ? null : session.model().variable(name).name();
    String message =
        switch (action) {
          case "show" -> request.has("scale") ? rescale(request) : "";
          case "edit" -> session.edit(object(request, "edit"));
          case "note" -> session.note(text(request, "note"));
          case "rebin" -> session.edit(view(request).refitted(object(request, "options")));
          case "refit" -> session.refit();
          case "save" -> session.save();
          case "undo" -> {
            chosen = lastEdited(chosen);
            yield session.undo();
          }
          case "redo" -> {
            boolean redoes = session.canRedo();
            String redone = session.redo();
            chosen = redoes ? lastEdited(chosen) : chosen;
            yield redone;
          }
          default -> throw new Refusal(404, "the editor has no such action");
        };
    return PageView.of(session, chosen, message);
  }

  /** Undo and redo show the variable that they change. */
  private @Nullable String lastEdited(@Nullable String otherwise) {
    List<Edit> trail = session.trail();
    String name = trail.isEmpty() ? null : trail.get(trail.size() - 1).variable();
    return name == null ? otherwise : name;
  }

  private String rescale(JsonObject request) {
    view(request).use(text(request, "scale").equals(Scale.RANK.label()) ? Scale.RANK : Scale.VALUE);
    return "";
  }

  private VariableView view(JsonObject request) {
    Variable variable = session.model().variable(text(request, "variable")).usable();
    SketchedColumn column = session.column(variable);
    if (column == null) {
      throw Errors.invalid(PageView.NO_COLUMN);
    }
    return new VariableView(session, variable, column);
  }

  private static String text(JsonObject request, String key) {
    if (!Json.isText(request.get(key))) {
      throw Errors.invalid("the request needs " + Errors.quote(key) + " as text");
    }
    return request.get(key).getAsString();
  }

  private static JsonObject object(JsonObject request, String key) {
    if (request.get(key) instanceof JsonObject object) {
      return object;
    }
    throw Errors.invalid("the request needs " + Errors.quote(key) + " as an object");
  }
}
