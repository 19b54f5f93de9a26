package io.cutpoint.internal.edit;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import io.cutpoint.internal.binning.Layout;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.Arrays;
import java.util.List;

/** Adds, moves and replaces the cuts of a numerical variable. Each edit returns its description. */
final class CutEdits {
  private final Variable variable;
  private final Layout layout;

  CutEdits(Variable variable, Layout layout) {
    if (variable.domain().categorical()) {
      throw Errors.invalid(
          "the variable is categorical and has no cuts; use \"categories\", \"groups\" or \"merge\"");
    }
    this.variable = variable;
    this.layout = layout;
  }

  String split(Request request) {
    double cut = value(request.get("split", Structure.NUMBER_OR_TEXT));
    if (find(cut) >= 0) {
      throw Errors.invalid("there is a cut at " + text(cut) + " already");
    }
    ModelBin bin = variable.bins().get(Edges.of(variable.partition().splits()).slotOf(cut));
    List<Part> joined = bin.part().joined();
    layout.replace(
        bin.position(),
        bin.position() + 1,
        List.of(
            Part.interval(bin.lower(), cut).withJoined(joined), Part.interval(cut, bin.upper())));
    return "Split "
        + bin.label()
        + " at "
        + text(cut)
        + (joined.isEmpty() ? "" : "; what had joined it stays with the lower part");
  }

  String move(Request request) {
    double from = value(request.get("move", Structure.NUMBER_OR_TEXT));
    double to = value(request.get("to", Structure.NUMBER_OR_TEXT));
    int position = find(from);
    if (position < 0) {
      double[] cuts = variable.partition().splits();
      throw Errors.invalid(
          "there is no cut at "
              + text(from)
              + "; "
              + (cuts.length == 0 ? "add one with \"split\"" : "the cuts are " + texts(cuts)));
    }
    Part below = layout.parts().get(position);
    Part above = layout.parts().get(position + 1);
    if ((below.lower() != null && to <= below.lower())
        || (above.upper() != null && to >= above.upper())) {
      throw Errors.invalid(
          "the cut at %s can only move inside %s; merge bins first"
              .formatted(
                  text(from), Part.interval(below.lower(), above.upper()).label(variable.unit())));
    }
    layout.replace(
        position,
        position + 2,
        List.of(
            Part.interval(below.lower(), to).withJoined(below.joined()),
            Part.interval(to, above.upper()).withJoined(above.joined())));
    return "Moved the cut at " + text(from) + " to " + text(to);
  }

  String replaceAll(Request request) {
    Options given = Options.NONE.with(Option.USER_SPLITS, request.get("splits", Structure.SPLITS));
    double[] cuts = Arrays.stream(UserSplits.numbers(given, variable.unit())).sorted().toArray();
    List<Part> intervals = Part.intervals(Arrays.stream(cuts).boxed().toList());
    return (cuts.length == 0 ? "Removed all cuts" : "Set the cuts to " + texts(cuts))
        + PlaceEdits.replaceFitted(layout, intervals);
  }

  /** The number of the cut that labels show as this value, from 0; negative if there is none. */
  private int find(double value) {
    double[] cuts = variable.partition().splits();
    int exact = Arrays.binarySearch(cuts, value);
    return exact >= 0
        ? exact
        : Arrays.stream(cuts).mapToObj(this::text).toList().indexOf(text(value));
  }

  private double value(JsonElement given) {
    double value = Values.parse(variable.unit(), Json.scalarText(given));
    if (!Double.isFinite(value)) {
      throw Errors.invalid("the cut " + given + " is beyond the range of the column");
    }
    return value;
  }

  private String text(double cut) {
    return Part.bound(variable.unit(), cut);
  }

  private String texts(double[] cuts) {
    return Arrays.stream(cuts).mapToObj(this::text).collect(joining(", "));
  }
}
