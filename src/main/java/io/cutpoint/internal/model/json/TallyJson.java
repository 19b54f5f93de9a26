package io.cutpoint.internal.model.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.targets.BinaryTarget;
import io.cutpoint.internal.targets.Classes;
import io.cutpoint.internal.targets.ContinuousTarget;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.MulticlassTarget;
import io.cutpoint.internal.targets.NoTarget;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The fields of a stored bin that hold its rows, and those of its variable that say what they are.
 */
final class TallyJson {
  private TallyJson() {}

  static void write(Target target, JsonObject variable) {
    Event event = target.event();
    variable.addProperty("target", target.label());
    variable.add("event", event == null ? null : event.toJson());
    if (target instanceof NoTarget && target.type() != TargetType.BINARY) {
      variable.addProperty("target_type", target.type().label());
    } else if (target instanceof MulticlassTarget) {
      variable.add("classes", Json.texts(target.classes()));
    }
  }

  static Target readTarget(Fields variable) {
    JsonElement stored = variable.json().get("event");
    Event event = Event.of(stored);
    Fields.check(event != null || stored == null || stored.isJsonNull(), "\"event\" is not text");
    if (variable.text("target").equals(NoTarget.LABEL)) {
      TargetType type = variable.optionalOneOf("target_type", TargetType.values());
      return new NoTarget(event, type == null ? TargetType.BINARY : type);
    }
    return Target.of(
        variable.oneOf("target", TargetType.values()), event, variable.texts("classes"));
  }

  static JsonObject write(Tally tally, Target target, JsonObject bin) {
    bin.add("n", Json.number(tally.total()));
    if (target instanceof BinaryTarget) {
      bin.add("non_events", Json.number(tally.nonEvents()));
      bin.add("events", Json.number(tally.events()));
    } else if (tally.detail() instanceof Sums sums) {
      bin.add("mean", Json.number(sums.mean()));
      bin.add("stddev", Json.number(sums.deviation()));
      bin.add("min", Json.number(sums.least()));
      bin.add("max", Json.number(sums.greatest()));
      bin.add("zeros", Json.number(sums.zeros()));
    } else if (target instanceof MulticlassTarget) {
      bin.add(
          "class_counts",
          Json.list(target.classes(), name -> Json.number(tally.classes().weightOf(name))));
    }
    return bin;
  }

  static Tally read(Fields bin, Target target) {
    if (target instanceof BinaryTarget) {
      return new Tally(count(bin.number("non_events")), count(bin.number("events")), 0);
    }
    double n = count(bin.number("n"));
    if (target instanceof NoTarget || n == 0) {
      return new Tally(0, 0, n);
    } else if (target instanceof ContinuousTarget) {
      return new Tally(
          n,
          0,
          0,
          Sums.of(
              n,
              bin.number("mean"),
              bin.number("stddev"),
              bin.number("min"),
              bin.number("max"),
              count(bin.number("zeros"))));
    }
    List<Double> counts = bin.numbers("class_counts");
    Fields.check(counts.size() == target.classes().size(), "a bin does not count each class");
    SortedMap<String, Double> byName = new TreeMap<>();
    counts.forEach(count -> byName.put(target.classes().get(byName.size()), count(count)));
    return new Tally(n, 0, 0, Classes.of(byName));
  }

  static double readUnlabelled(Fields bin) {
    return count(Objects.requireNonNullElse(bin.optionalNumber("unlabelled"), 0.0));
  }

  static void writePeriods(BinCounts counts, Target target, JsonObject variable) {
    JsonArray periods = new JsonArray();
    for (Map.Entry<String, List<Tally>> each : counts.periods().entrySet()) {
      JsonObject period = new JsonObject();
      period.addProperty("period", each.getKey());
      period.add("bins", Json.list(each.getValue(), bin -> write(bin, target, new JsonObject())));
      periods.add(period);
    }
    Json.addUnlessEmpty(variable, "periods", periods);
  }

  static Map<String, List<Tally>> readPeriods(Fields variable, Target target, int bins) {
    Map<String, List<Tally>> periods = new LinkedHashMap<>();
    for (Fields period : variable.objects("periods")) {
      Fields.check(period.objects("bins").size() == bins, "a period does not count each bin");
      periods.put(period.text("period"), period.objects("bins", bin -> read(bin, target)));
    }
    return periods;
  }

  private static double count(double count) {
    Fields.check(count >= 0 && count <= ByteReader.MAX_WEIGHT * 1e20, "a count is out of range");
    return count;
  }
}
