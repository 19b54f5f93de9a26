package io.cutpoint.internal.scan;

import com.google.gson.JsonElement;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a job reads. Every pass applies it alike, whatever the engine.
 *
 * @param ignored the target's values whose rows are left out, as those without a weight are
 * @param split null unless the rows are one side of a holdout
 */
public record RowChoice(List<String> ignored, @Nullable RowSplit split) {
  public static final RowChoice ALL = ignoring(List.of());

  public static RowChoice ignoring(List<String> targets) {
    return new RowChoice(targets, null);
  }

  /** The option {@code ignore}; none if it is absent. */
  public static List<String> ignoredIn(@Nullable JsonElement option) {
    Event values = Event.of(option);
    return values == null ? List.of() : values.values();
  }

  static RowChoice read(ByteReader in) {
    List<String> ignored = Stream.generate(in::readText).limit(in.readLength(1)).toList();
    return new RowChoice(ignored, in.readBoolean() ? RowSplit.read(in) : null);
  }

  void write(ByteWriter out) {
    out.writeVarLong(ignored.size());
    ignored.forEach(out::writeText);
    out.writeBoolean(split != null);
    if (split != null) {
      split.write(out);
    }
  }

  public boolean takesAll() {
    return ignored.isEmpty() && split == null;
  }

  Rows apply(Rows given) {
    Rows rows = split == null ? given : split.apply(given);
    Column y = rows.y();
    if (y == null || ignored.isEmpty()) {
      return rows;
    }
    int size = rows.size();
    boolean isText = y.type() == ValueType.TEXT;
    Column target =
        isText
            ? Column.ofTexts(Arrays.copyOf(y.texts(), size))
            : Column.ofNumbers(y.type(), Arrays.copyOf(y.numbers(), size));
    Column w = rows.w();
    double[] weights =
        w == null
            ? DoubleStream.generate(() -> 1).limit(size).toArray()
            : Arrays.copyOf(w.asNumbers(size), size);
    double[] numbers =
        ignored.stream()
            .mapToDouble(text -> Values.tryParse(y.type(), text))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    for (int row = 0; row < size; row++) {
      if (isText && !y.isMissing(row) && ignored.contains(y.texts()[row])) {
        target.texts()[row] = null;
        weights[row] = Double.NaN;
      } else if (!isText && Arrays.binarySearch(numbers, y.numbers()[row] + 0.0) >= 0) {
        target.numbers()[row] = Double.NaN;
        weights[row] = Double.NaN;
      }
    }
    return new Rows(size, rows.xs(), target, Column.ofNumbers(ValueType.NUMBER, weights));
  }
}
