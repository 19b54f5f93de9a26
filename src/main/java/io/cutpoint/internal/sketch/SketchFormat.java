package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.List;

/**
 * The bytes of a {@link ColumnSketch}, in the primitives of {@link ByteWriter}:
 *
 * <ol>
 *   <li>{@code CPSK}, and the version as a byte.
 *   <li>The kind as a byte: 0 grid, 1 gk, 2 tdigest, 3 buckets; 16 and 32 are the grids of a
 *       continuous and a multiclass target.
 *   <li>The accuracy as a double: cells, eps, compression or 10,000. Buckets add their min and max.
 *   <li>The category limit as a varint, and the event values as a count and texts.
 *   <li>A count of special groups, each with its name, a count and its codes as texts.
 *   <li>A flag for a target, and varints for all rows, those with a NULL target and a NULL weight.
 *   <li>The value type as a byte: 0 none, 1 number, 2 real, 3 date, 4 timestamp, 5 boolean, 6 text.
 *   <li>Tallies of missing values, negative and positive infinity, and each special group.
 *   <li>A byte for the store (0 none, 1 numbers, 2 categories), and the store.
 *   <li>The sums of squared weights as three doubles: always in version 2, after a flag in version
 *       3.
 *   <li>The checksum.
 * </ol>
 */
final class SketchFormat {
  private static final String MAGIC = "CPSK";
  private static final int PLAIN = 1;
  private static final int WITH_SQUARES = 2;

  /**
   * The target is not binary, or several values are an event. A flag says whether the squares
   * follow.
   */
  private static final int EXTENDED = 3;

  /** Stored codes; 0 stands for a column that has shown no value. */
  private static final List<ValueType> TYPE_CODES =
      List.of(
          ValueType.NUMBER,
          ValueType.REAL,
          ValueType.DATE,
          ValueType.TIMESTAMP,
          ValueType.BOOLEAN,
          ValueType.TEXT);

  private SketchFormat() {}

  static ColumnSketch read(byte[] bytes) {
    checkSize(bytes);
    ByteReader in = new ByteReader(bytes, MAGIC, EXTENDED, "sketch");
    ColumnSketch sketch = new ColumnSketch(SketchSettings.read(in));
    int target = in.readByte();
    in.check(target <= 1, "its kind of target is unknown to this release");
    sketch.targetGiven = target == 1;
    sketch.rows = in.readVarLong();
    sketch.nullTargets = in.readVarLong();
    sketch.nullWeights = in.readVarLong();
    in.check((sketch.rows | sketch.nullTargets | sketch.nullWeights) >= 0, "a count is negative");
    int typeCode = in.readInt(TYPE_CODES.size());
    sketch.type = typeCode == 0 ? null : TYPE_CODES.get(typeCode - 1);
    sketch.setAside.addFrom(in);
    switch (in.readInt(2)) {
      case 1 -> {
        sketch.numbers = sketch.settings.newStore();
        sketch.numbers.read(in);
      }
      case 2 ->
          sketch.categories =
              new CategoryCounts(in, sketch.settings.maxCategories(), sketch.settings.target());
      default -> in.check(sketch.type == null, "its values are missing");
    }
    if (in.version() == EXTENDED ? in.readBoolean() : in.version() == WITH_SQUARES) {
      sketch.squares = Tally.readDoubles(in);
    }
    in.expectEnd();
    return sketch;
  }

  static byte[] write(ColumnSketch sketch) {
    // Even weights other than 1 are written too, since another shard's may differ from them.
    Tally telling =
        sketch.squares != null
                && sketch.total().counts().equals(sketch.squares)
                && sketch.squaresIfEven().equals(sketch.squares)
            ? null
            : sketch.squares;
    boolean isExtended =
        sketch.settings.target() != TargetType.BINARY
            || (sketch.settings.event() != null && sketch.settings.event().isList());
    ByteWriter out =
        new ByteWriter(MAGIC, isExtended ? EXTENDED : telling == null ? PLAIN : WITH_SQUARES);
    sketch.settings.write(out);
    out.writeBoolean(sketch.targetGiven);
    out.writeVarLong(sketch.rows);
    out.writeVarLong(sketch.nullTargets);
    out.writeVarLong(sketch.nullWeights);
    out.writeByte(sketch.type == null ? 0 : TYPE_CODES.indexOf(sketch.type) + 1);
    sketch.setAside.write(out);
    out.writeByte(sketch.numbers != null ? 1 : sketch.categories != null ? 2 : 0);
    if (sketch.numbers != null) {
      sketch.numbers.write(out);
    } else if (sketch.categories != null) {
      sketch.categories.write(out);
    }
    if (isExtended) {
      out.writeBoolean(telling != null);
    }
    if (telling != null) {
      telling.writeDoubles(out);
    }
    byte[] bytes = out.finish();
    checkSize(bytes);
    return bytes;
  }

  private static void checkSize(byte[] bytes) {
    if (bytes.length > Limits.SKETCH_BYTES) {
      throw Errors.limit(
          "the sketch is over the limit of "
              + (Limits.SKETCH_BYTES >> 20)
              + " MiB; build it with less accuracy or fewer categories");
    }
  }
}
