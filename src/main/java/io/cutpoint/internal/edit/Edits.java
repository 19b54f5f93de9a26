package io.cutpoint.internal.edit;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.CutpointException;
import io.cutpoint.internal.binning.Layout;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Rule;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** {@code bin_edit}: applies edits that need no rows, and records them in the model. */
public final class Edits {
  private Edits() {}

  /** Reads a JSON list of edits, or one edit. */
  public static List<JsonObject> parse(String text) {
    JsonElement json =
        Json.parse(text, cause -> Errors.invalid("the edits are no JSON list: " + cause));
    List<JsonObject> edits = new ArrayList<>();
    for (JsonElement item : json instanceof JsonArray list ? list.asList() : List.of(json)) {
      if (!(item instanceof JsonObject edit)) {
        throw Errors.invalid(
            "edit "
                + (edits.size() + 1)
                + ": it must be an object, such as {\"variable\": \"age\", \"merge\": [1, 2]}");
      }
      edits.add(edit);
    }
    return edits;
  }

  public static BinModel apply(BinModel model, List<JsonObject> edits) {
    BinModel edited = model;
    for (int i = 0; i < edits.size(); i++) {
      BinModel before = edited;
      JsonObject edit = edits.get(i);
      edited = at(i, edit, () -> apply(before, edit));
    }
    return edited;
  }

  /** Has an error name the edit's place in its list. */
  static <T> T at(int place, JsonObject edit, Supplier<T> step) {
    try {
      return step.get();
    } catch (CutpointException e) {
      JsonElement name = edit.get("variable");
      String of =
          name != null && Json.isText(name) ? " (" + Errors.quote(name.getAsString()) + ")" : "";
      throw new CutpointException(
          e.reason(), "edit " + (place + 1) + of + ": " + e.getMessage(), e);
    }
  }

  public static BinModel apply(BinModel model, JsonObject edit) {
    Request request = new Request(edit.deepCopy());
    if (request.kind == Request.Kind.REFIT) {
      throw Errors.invalid(
          "fitting the scorecard needs rows; run bin_scorecard, or give cutpoint edit the data");
    }
    String name = request.text("variable");
    if (name == null && model.variables().size() != 1) {
      throw Errors.invalid(
          "the model has " + model.variables().size() + " variables; name one with \"variable\"");
    }
    Variable variable = name == null ? model.only() : model.variable(name);
    return switch (request.kind) {
      case DROP -> drop(model, variable, request);
      case POINTS -> setPoints(model, variable.usable(), request);
      default -> redraw(model, variable.usable(), request);
    };
  }

  private static BinModel redraw(BinModel model, Variable variable, Request request) {
    if (variable.isPair() && request.kind.compareTo(Request.Kind.MISSING) < 0) {
      throw Errors.invalid(
          "the rectangles of a pair cannot be edited; fit it again, such as with a lower max_n_bins");
    }
    Layout layout = new Layout(variable.withoutPoints());
    String description =
        switch (request.kind) {
          case MERGE -> new PlaceEdits(variable, layout).merge(request);
          case SPLIT -> new CutEdits(variable, layout).split(request);
          case MOVE -> new CutEdits(variable, layout).move(request);
          case SPLITS -> new CutEdits(variable, layout).replaceAll(request);
          case CATEGORIES -> new GroupEdits(variable, layout).move(request);
          case GROUPS -> new GroupEdits(variable, layout).replaceAll(request);
          default -> new PlaceEdits(variable, layout).place(request);
        };
    JsonObject constraints = request.options();
    Variable edited = layout.edited(constraints);
    BinModel base = model.variables().contains(variable) ? CardEdits.stale(model) : model;
    UnaryOperator<Variable> replace = each -> each.name().equals(variable.name()) ? edited : each;
    return recorded(
        base.with(
            base.variables().stream().map(replace).toList(),
            base.leftOut().stream()
                .map(each -> each.with(replace.apply(each.variable())))
                .toList()),
        variable,
        request,
        description
            + (constraints == null || constraints.isEmpty()
                ? ""
                : ", under the constraints " + constraints));
  }

  private static BinModel setPoints(BinModel model, Variable variable, Request request) {
    model.refuseStalePoints();
    Output.POINTS.require(variable);
    ModelBin bin = Request.bin(variable, request.json.get("bin"));
    double points =
        request.get("points", Rule.from(-Limits.POINTS, Limits.POINTS)).getAsDouble() + 0.0;
    return recorded(
        CardEdits.withPoints(model, variable, bin, points),
        variable,
        request,
        "Changed the points of %s from %s to %s"
            .formatted(
                bin.label(), Decimals.rounded(Scorecard.pointsOf(bin)), Decimals.text(points)));
  }

  private static BinModel drop(BinModel model, Variable variable, Request request) {
    boolean drop = request.get("drop", Structure.FLAG).getAsBoolean();
    boolean wasIn = model.variables().contains(variable);
    BinModel base = drop == wasIn ? CardEdits.stale(model) : model;
    List<Variable> variables = new ArrayList<>(base.variables());
    List<LeftOut> leftOut = new ArrayList<>(base.leftOut());
    leftOut.removeIf(each -> each.variable().name().equals(variable.name()));
    if (drop) {
      variables.removeIf(each -> each.name().equals(variable.name()));
      leftOut.add(LeftOut.byHand(variable, request.text("note")));
    } else if (!wasIn) {
      variables.add(variable.usable());
    }
    if (wasIn && variables.stream().allMatch(Variable::isFailed)) {
      throw Errors.invalid("it is the model's last variable, and must stay");
    }
    return recorded(
        base.with(variables, leftOut),
        variable,
        request,
        drop ? "Dropped the variable" : "Took the variable in");
  }

  private static BinModel recorded(
      BinModel model, Variable variable, Request request, String description) {
    return model.with(model.history().plus(new Edit(variable.name(), request.json, description)));
  }
}
