package io.cutpoint.internal.edit;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import io.cutpoint.internal.binning.Layout;
import io.cutpoint.internal.binning.SeparateBins;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Spelling;
import java.util.Comparator;
import java.util.List;

/** Merges bins, and places missing, special and rare values. Each edit returns its description. */
final class PlaceEdits {
  private final Variable variable;
  private final Layout layout;

  PlaceEdits(Variable variable, Layout layout) {
    this.variable = variable;
    this.layout = layout;
  }

  String merge(Request request) {
    List<JsonElement> numbers =
        request.json.get("merge") instanceof JsonArray list ? list.asList() : List.of();
    List<ModelBin> bins =
        numbers.stream()
            .map(number -> Request.bin(variable, number))
            .distinct()
            .sorted(Comparator.comparingInt(ModelBin::position))
            .toList();
    if (bins.size() < 2) {
      throw Errors.invalid("\"merge\" must list the numbers of two or more different bins");
    }
    for (int i = 1; i < bins.size(); i++) {
      if (bins.get(i).kind() == BinKind.INTERVAL
          && bins.get(i).position() != bins.get(0).position() + i) {
        throw Errors.invalid(
            "the intervals %s and %s are no neighbours; also list those between them"
                .formatted(bins.get(i - 1).index(), bins.get(i).index()));
      }
    }
    for (int i = 1; i < bins.size(); i++) {
      layout.join(bins.get(0).position(), bins.get(i).position() - i + 1);
    }
    return "Merged " + bins.stream().map(ModelBin::label).collect(joining(" and "));
  }

  String place(Request request) {
    Part member = memberOf(request);
    ModelBin holder =
        variable.bins().stream()
            .filter(bin -> bin.part().members().contains(member))
            .findFirst()
            .orElseThrow();
    String name = member.label(variable.unit());
    if (request.goesTo("own") || request.goesTo("neutral")) {
      boolean neutral = request.goesTo("neutral");
      if (neutral) {
        requireTarget();
      }
      layout.setNeutral(layout.separate(holder.position(), member), neutral);
      return "Gave " + name + " a bin of its own" + (neutral ? ", with a WoE of 0" : "");
    }
    ModelBin into = destinationOf(request, holder);
    if (into.position() == holder.position()) {
      throw Errors.invalid(name + " is in bin " + into.index() + " already");
    }
    int position = layout.separate(holder.position(), member);
    layout.join(layout.parts().indexOf(into.part()), position);
    return "Joined " + name + " to " + into.label();
  }

  private ModelBin destinationOf(Request request, ModelBin holder) {
    JsonElement to = request.json.get("to");
    if (Json.isNumber(to)) {
      return Request.bin(variable, to);
    } else if (!request.goesTo("nearest") && !request.goesTo("riskiest")) {
      throw Errors.invalid(
          "\"to\" must be a bin's number, or one of own, neutral, nearest, riskiest");
    }
    requireTarget();
    if (!variable.isCounted()) {
      throw Errors.invalid(
          "an earlier edit left the counts unknown, and they choose the bin; give the bin's number, or count the bins before this edit");
    }
    ModelBin into =
        holder.part().joined().isEmpty() || request.goesTo("riskiest")
            ? SeparateBins.destinationOf(variable, holder, to.getAsString())
            : null;
    if (into == null) {
      throw Errors.invalid(
          "these values have no rows of their own to choose a bin by; give the bin's number");
    }
    return into;
  }

  private void requireTarget() {
    if (!variable.domain().hasTarget()) {
      throw Errors.invalid(
          "the variable has no target, and so no event rates or WoE; give a bin's number");
    }
  }

  private Part memberOf(Request request) {
    if (request.kind == Request.Kind.PLACE) {
      Part part = Request.bin(variable, request.json.get("bin")).part();
      if (part.kind().isFitted()) {
        throw Errors.invalid(
            "only the missing, special and other bins can be placed; join ordinary bins with \"merge\"");
      }
      return part.members().get(0);
    }
    BinKind kind = BinKind.valueOf(request.kind.name());
    String name = kind == BinKind.SPECIAL ? request.text("special") : null;
    if (name == null && !request.get(kind.label(), Structure.FLAG).getAsBoolean()) {
      throw Errors.invalid(Errors.quote(kind.label()) + " must be true");
    }
    List<Part> found =
        variable.partition().apart().parts().stream().filter(part -> part.kind() == kind).toList();
    List<String> names = found.stream().map(part -> part.label(variable.unit())).toList();
    if (found.isEmpty() || (name != null && !names.contains(name))) {
      throw Errors.invalid(
          "the variable has no "
              + kind.label()
              + " bin"
              + (name == null ? "" : " " + Errors.quote(name) + Spelling.suggestion(name, names)));
    }
    return found.get(name == null ? 0 : names.indexOf(name));
  }

  /**
   * What was joined to the old bins gets bins of its own. Returns what to add to the description.
   */
  static String replaceFitted(Layout layout, List<Part> fitted) {
    List<Part> old = layout.parts().stream().filter(part -> part.kind().isFitted()).toList();
    List<Part> joined = old.stream().flatMap(part -> part.joined().stream()).toList();
    layout.replace(0, old.size(), fitted);
    joined.forEach(layout::add);
    return joined.isEmpty() ? "" : "; what had joined the old bins has bins of its own again";
  }
}
