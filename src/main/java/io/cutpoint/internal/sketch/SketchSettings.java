package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What two sketches must share to merge.
 *
 * @param accuracy the grid's cells, GK's eps or the t-digest's compression
 * @param min the lower bound of a buckets sketch, otherwise 0; {@code max} likewise
 */
public record SketchSettings(
    SketchKind kind,
    double accuracy,
    double min,
    double max,
    int maxCategories,
    @Nullable Event event,
    TargetType target,
    List<SpecialGroup> specials) {

  /** Stored bytes hold a kind's place in this list, so only append. */
  private static final List<SketchKind> KIND_CODES =
      List.of(SketchKind.GRID, SketchKind.GK, SketchKind.TDIGEST, SketchKind.BUCKETS);

  /** The byte of the kind also holds the target's type, times this. */
  private static final int PER_TARGET = 16;

  static final SketchSettings DEFAULT = of(Options.NONE);

  static SketchSettings of(Options options) {
    SketchKind kind =
        switch (options.text(Option.SKETCH)) {
          case "gk" -> SketchKind.GK;
          case "tdigest", "t-digest" -> SketchKind.TDIGEST;
          case "buckets" -> SketchKind.BUCKETS;
          default -> SketchKind.GRID;
        };
    requireKind(options, Option.CELLS, SketchKind.GRID, kind);
    requireKind(options, Option.EPS, SketchKind.GK, kind);
    requireKind(options, Option.COMPRESSION, SketchKind.TDIGEST, kind);
    requireKind(options, Option.MIN, SketchKind.BUCKETS, kind);
    requireKind(options, Option.MAX, SketchKind.BUCKETS, kind);
    TargetType target = TargetType.of(options);
    if (target != TargetType.BINARY) {
      target.refuse(options, Option.EVENT);
      if (kind != SketchKind.GRID) {
        throw target.refusal("the " + kind.label() + " sketch");
      }
    }
    boolean given = options.has(Option.MIN) && options.has(Option.MAX);
    double min = given ? options.number(Option.MIN) + 0.0 : 0;
    double max = given ? options.number(Option.MAX) + 0.0 : 0;
    if (kind == SketchKind.BUCKETS && !(given && min <= max)) {
      throw Errors.invalid(
          "the buckets sketch needs the column's bounds; give the options \"min\" and \"max\","
              + " with min at most max, or use the grid sketch");
    }
    double accuracy =
        switch (kind) {
          case GRID -> options.whole(Option.CELLS);
          case GK -> options.number(Option.EPS);
          case TDIGEST -> options.number(Option.COMPRESSION);
          case BUCKETS -> Edges.HPBIN_BUCKETS;
        };
    return new SketchSettings(
        kind,
        accuracy,
        min,
        max,
        options.whole(Option.MAX_CATEGORIES),
        Event.of(options),
        target,
        SpecialGroup.parse(options.json(Option.SPECIAL_CODES)));
  }

  private static void requireKind(
      Options options, Option option, SketchKind owner, SketchKind kind) {
    if (options.has(option) && kind != owner) {
      throw Errors.invalid(
          "option \"%s\" belongs to the %s sketch, and this one is %s; remove it, or set \"sketch\": \"%s\""
              .formatted(option.key(), owner.label(), kind.label(), owner.label()));
    }
  }

  public static SketchSettings read(ByteReader in) {
    int code = in.readByte();
    in.check(
        code < KIND_CODES.size() || code == PER_TARGET || code == 2 * PER_TARGET,
        "its kind is unknown to this release");
    SketchKind kind = KIND_CODES.get(code % PER_TARGET);
    double accuracy = in.readFinite();
    boolean allowed =
        switch (kind) {
          case GRID -> Option.CELLS.accepts(accuracy);
          case GK -> Option.EPS.accepts(accuracy);
          case TDIGEST -> Option.COMPRESSION.accepts(accuracy);
          case BUCKETS -> accuracy == Edges.HPBIN_BUCKETS;
        };
    double min = kind == SketchKind.BUCKETS ? in.readFinite() : 0;
    double max = kind == SketchKind.BUCKETS ? in.readFinite() : 0;
    int maxCategories = in.readInt(Limits.CATEGORIES);
    in.check(allowed && min <= max && maxCategories > 0, "its settings are out of range");
    Event event = Event.read(in);
    List<SpecialGroup> specials = new ArrayList<>();
    int codesLeft = Limits.SPECIAL_CODES;
    for (int groups = in.readInt(Limits.SPECIAL_CODES); groups > 0; groups--) {
      String name = in.readText();
      List<String> codes = new ArrayList<>();
      for (int left = in.readInt(codesLeft); left > 0; left--) {
        codes.add(in.readText());
      }
      codesLeft -= codes.size();
      specials.add(new SpecialGroup(name, codes));
    }
    return new SketchSettings(
        kind,
        accuracy,
        min,
        max,
        maxCategories,
        event,
        List.of(TargetType.values()).get(code / PER_TARGET),
        specials);
  }

  public void write(ByteWriter out) {
    out.writeByte(
        KIND_CODES.indexOf(kind) + PER_TARGET * List.of(TargetType.values()).indexOf(target));
    out.writeDouble(accuracy);
    if (kind == SketchKind.BUCKETS) {
      out.writeDouble(min);
      out.writeDouble(max);
    }
    out.writeVarLong(maxCategories);
    Event.write(event, out);
    out.writeVarLong(specials.size());
    for (SpecialGroup group : specials) {
      out.writeText(group.name());
      out.writeVarLong(group.codes().size());
      for (String code : group.codes()) {
        out.writeText(code);
      }
    }
  }

  /** Classifies a batch. */
  public Outcomes outcomes(Rows rows) {
    return Outcomes.of(rows, event, target);
  }

  NumberStore newStore() {
    return switch (kind) {
      case GRID -> new GridStore((int) accuracy, target);
      case GK -> new RankStore<>(GkSummary.empty(accuracy));
      case TDIGEST -> new RankStore<>(Digest.empty(accuracy));
      case BUCKETS -> new BucketStore(min, max);
    };
  }

  /** What differs, for a message, or null if nothing does. */
  @Nullable String differenceFrom(SketchSettings other) {
    if (kind != other.kind) {
      return "one is a %s sketch and the other a %s sketch"
          .formatted(kind.label(), other.kind.label());
    } else if (accuracy != other.accuracy) {
      return "their accuracy (cells, eps or compression) is %s and %s"
          .formatted(Decimals.text(accuracy), Decimals.text(other.accuracy));
    } else if (min != other.min || max != other.max) {
      return "their bounds (min and max) differ";
    } else if (maxCategories != other.maxCategories) {
      return "their max_categories differ";
    } else if (target != other.target) {
      return "their target_type is " + target.label() + " and " + other.target.label();
    } else if (!Objects.equals(event, other.event)) {
      return "their option \"event\" differs";
    }

    return specials.equals(other.specials) ? null : "their special_codes differ";
  }
}
