package io.cutpoint.internal.edit;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.binning.Layout;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.options.UserSplits;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Spelling;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Regroups the categories of a variable. Each edit returns its description. */
final class GroupEdits {
  private final Variable variable;
  private final Layout layout;

  /** Those that are no special codes. */
  private final Set<String> known = new LinkedHashSet<>();

  private final Set<String> special = new HashSet<>();

  GroupEdits(Variable variable, Layout layout) {
    if (!variable.domain().categorical()) {
      throw Errors.invalid(
          "the variable is numerical and has no categories; use \"split\", \"move\" or \"merge\"");
    }
    this.variable = variable;
    this.layout = layout;
    for (Part part : variable.partition().apart().parts()) {
      (part.kind().isOrdinary() ? known : special).addAll(part.categories());
    }
  }

  String move(Request request) {
    List<String> names =
        request.get("categories", Structure.ORDER).getAsJsonArray().asList().stream()
            .map(Json::scalarText)
            .toList();
    refuseSpecial(names);
    for (String name : names) {
      if (!known.contains(name)) {
        throw Errors.invalid(
            "the variable has no category "
                + Errors.quote(name)
                + Spelling.suggestion(name, List.copyOf(known))
                + "; to place one that the fit never saw, list all groups with \"groups\"");
      }
    }
    ModelBin target = request.goesTo("new") ? null : Request.bin(variable, request.json.get("to"));
    if (target != null && !target.kind().isOrdinary()) {
      throw Errors.invalid("categories can only go to a bin from 1 up, or to \"new\"");
    }
    int into =
        target == null ? layout.add(Part.of(BinKind.CATEGORIES, List.of())) : target.position();
    Set<String> moved = new LinkedHashSet<>(names);
    // From the end, so that the positions still to come stay true.
    for (int position = layout.parts().size() - 1; position >= 0; position--) {
      into = take(moved, position, into);
    }
    return "Moved "
        + Spelling.list(names)
        + " to "
        + (target == null ? "a new bin" : target.label());
  }

  /** Moves categories out of one part. Returns the position of the destination after that. */
  private int take(Set<String> moved, int position, int into) {
    Part source = layout.parts().get(position);
    // Within the destination, only the rare categories of a joined part can move.
    List<Part> members = source.members();
    List<String> leaving =
        members.subList(position == into ? 1 : 0, members.size()).stream()
            .flatMap(member -> member.categories().stream())
            .filter(moved::contains)
            .toList();
    if (leaving.isEmpty()) {
      return into;
    }
    Part left = without(source, Set.copyOf(leaving));
    boolean isEmptied = left.kind() == BinKind.CATEGORIES && left.categories().isEmpty();
    if (isEmptied && source.joined().isEmpty()) {
      layout.absorb(into, position);
      return position < into ? into - 1 : into;
    }
    layout.replace(position, position + 1, List.of(left));
    layout.replace(into, into + 1, List.of(layout.parts().get(into).plus(leaving)));
    if (isEmptied) {
      layout.replace(position, position + 1, List.of());
      left.joined().forEach(layout::add);
      return position < into ? into - 1 : into;
    }
    return into;
  }

  String replaceAll(Request request) {
    List<List<String>> groups =
        UserSplits.groups(
            Options.NONE.with(Option.USER_SPLITS, request.get("groups", Structure.SPLITS)));
    groups.forEach(this::refuseSpecial);
    List<Part> fitted = groups.stream().map(group -> Part.of(BinKind.CATEGORIES, group)).toList();
    String released = PlaceEdits.replaceFitted(layout, fitted);
    groups.forEach(group -> group.forEach(known::remove));
    int count = groups.size();
    Part other = Part.of(BinKind.OTHER, known.stream().sorted().toList());
    layout.replace(count, count + 1, List.of(other.withJoined(layout.parts().get(count).joined())));
    String labels = fitted.stream().map(part -> part.label(ValueType.TEXT)).collect(joining(", "));
    return "Set the groups to " + (groups.isEmpty() ? "none" : labels) + released;
  }

  private void refuseSpecial(List<String> names) {
    for (String name : names) {
      if (special.contains(name)) {
        throw Errors.invalid(
            Errors.quote(name) + " is a special code; move its bin with \"merge\"");
      }
    }
  }

  private static Part without(Part part, Set<String> names) {
    List<Part> joined = part.joined().stream().map(member -> without(member, names)).toList();
    List<String> rest = part.categories().stream().filter(name -> !names.contains(name)).toList();
    return (rest.size() == part.categories().size() ? part : Part.of(part.kind(), rest))
        .withJoined(joined);
  }
}
