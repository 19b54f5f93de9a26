package io.cutpoint.internal.model.json;

import static io.cutpoint.internal.model.json.Fields.check;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.Pair;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of a stored bin that say which values it holds. */
final class PartJson {
  private PartJson() {}

  static JsonObject write(Part part, ValueType type, JsonObject json) {
    json.addProperty("kind", part.kind().label());
    json.addProperty("label", part.label(type));
    addBound(json, "lower_bound", part.lower());
    addBound(json, "upper_bound", part.upper());
    Json.addUnlessEmpty(json, "categories", Json.texts(part.categories()));
    Json.addUnlessEmpty(
        json, "codes", Json.list(part.codes(), code -> new JsonPrimitive(Decimals.of(code))));
    if (part.neutral()) {
      json.addProperty("neutral", true);
    }
    Json.addUnlessEmpty(
        json, "joined", Json.list(part.joined(), member -> write(member, type, new JsonObject())));
    return json;
  }

  private static void addBound(JsonObject json, String key, @Nullable Double bound) {
    if (bound != null) {
      json.add(
          key,
          Decimals.isWhole(bound) ? Json.number(bound) : new JsonPrimitive(Decimals.of(bound)));
    }
  }

  static Partition read(List<Fields> bins, Domain domain) {
    Pair pair = domain.pair();
    List<Part> parts =
        bins.stream()
            .map(PartJson::part)
            .map(part -> pair == null ? part : pair.named(part))
            .toList();
    Partition partition = new Partition(parts, domain.type());
    List<Part> apart = partition.apart().parts();
    checkTail(apart, domain.categorical() ? checkGroups(apart) : checkIntervals(apart));
    for (int i = 0; i < bins.size(); i++) {
      check(
          i == 0 || parts.get(i - 1).kind().compareTo(parts.get(i).kind()) <= 0,
          "its bins are out of order");
      check(bins.get(i).number("bin") == partition.index(i), "its bins are misnumbered");
    }
    return partition;
  }

  private static Part part(Fields json) {
    BinKind kind = json.oneOf("kind", BinKind.values());
    List<Part> joined = json.objects("joined", PartJson::part);
    check(
        joined.stream()
            .noneMatch(
                member ->
                    member.kind().isFitted()
                        || member.kind().compareTo(kind) < 0
                        || !member.joined().isEmpty()),
        "a bin has joined one that cannot hold it");
    String label = json.text("label");
    String ofJoined = Part.labelOfJoined(joined);
    return new Part(
        kind,
        json.optionalNumber("lower_bound"),
        json.optionalNumber("upper_bound"),
        json.texts("categories"),
        json.numbers("codes"),
        Part.nameIn(
            kind,
            label.endsWith(ofJoined)
                ? label.substring(0, label.length() - ofJoined.length())
                : label),
        joined,
        json.flag("neutral"));
  }

  /** Returns the number of intervals. */
  private static int checkIntervals(List<Part> bins) {
    int count = 0;
    Double edge = null;
    do {
      check(
          count < bins.size() && bins.get(count).kind() == BinKind.INTERVAL,
          "an interval is missing");
      Part bin = bins.get(count++);
      check(Objects.equals(bin.lower(), edge), "its intervals do not meet");
      check(edge == null || bin.upper() == null || edge < bin.upper(), "its splits do not ascend");
      edge = bin.upper();
    } while (edge != null);
    return count;
  }

  /** Returns the number of groups, the other bin included. */
  private static int checkGroups(List<Part> bins) {
    int count = 0;
    while (count < bins.size() && bins.get(count).kind() == BinKind.CATEGORIES) {
      check(!bins.get(count++).categories().isEmpty(), "a group has no categories");
    }
    check(count < bins.size() && bins.get(count).kind() == BinKind.OTHER, "it has no other bin");
    Set<String> seen = new HashSet<>();
    for (Part bin : bins.subList(0, count + 1)) {
      for (String category : bin.categories()) {
        if (!seen.add(category)) {
          throw Errors.damagedModel("the category " + Errors.quote(category) + " is in two bins");
        }
      }
    }
    return count + 1;
  }

  private static void checkTail(List<Part> bins, int ordinary) {
    int last = bins.size() - 1;
    check(bins.get(last).kind() == BinKind.MISSING, "its last bin is not the missing bin");
    for (int i = 0; i <= last; i++) {
      Part bin = bins.get(i);
      check(
          i < ordinary || i == last || bin.kind() == BinKind.SPECIAL, "its bins are out of order");
      boolean bounded = bin.lower() != null || bin.upper() != null;
      check(!bounded || bin.kind() == BinKind.INTERVAL, "a bin that is no interval has bounds");
    }
  }
}
