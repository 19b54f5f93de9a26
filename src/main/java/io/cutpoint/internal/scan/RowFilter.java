package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.SpecialGroup;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the weight from some rows of a pass. The pass's last column is cut into parts, and a row
 * stays if its target, or else that column itself, lies within the bounds of its part.
 *
 * @param apart the special codes. They, and missing and infinite values, are in no part.
 * @param bounds the least and the greatest value of each part, one after the other
 */
@SuppressWarnings("ArrayRecordComponent") // Filters are passed on, never compared.
public record RowFilter(
    Edges parts, List<String> apart, boolean keepsApart, boolean testsTarget, double[] bounds) {
  /** Keeps the rows whose value in the last column is neither missing nor one of these codes. */
  public static RowFilter ofOrdinary(List<SpecialGroup> specials) {
    return new RowFilter(
        Edges.of(new double[0]),
        SpecialGroup.codesOf(specials),
        false,
        false,
        new double[] {-Double.MAX_VALUE, Double.MAX_VALUE});
  }

  static RowFilter read(ByteReader in) {
    RowFilter filter =
        new RowFilter(
            Edges.read(in),
            IntStream.range(0, in.readLength(1)).mapToObj(i -> in.readText()).toList(),
            in.readBoolean(),
            in.readBoolean(),
            in.readDoubles());
    in.check(filter.bounds.length == 2 * filter.parts.slots(), "its bounds do not fit its parts");
    return filter;
  }

  void write(ByteWriter out) {
    parts.write(out);
    out.writeVarLong(apart.size());
    apart.forEach(out::writeText);
    out.writeBoolean(keepsApart);
    out.writeBoolean(testsTarget);
    out.writeDoubles(bounds);
  }

  Rows apply(Rows rows) {
    Column column = rows.xs().get(rows.xs().size() - 1);
    Column w = rows.w();
    Column y = rows.y();
    double[] x = numbers(column, rows.size());
    double[] codes =
        column.type() == ValueType.TEXT
            ? new double[0]
            : apart.stream()
                .mapToDouble(code -> Values.tryParse(column.type(), code))
                .sorted()
                .toArray();
    double[] tested = testsTarget && y != null ? y.asNumbers(rows.size()) : x;
    double[] weights = w == null ? new double[rows.size()] : w.asNumbers(rows.size()).clone();
    for (int row = 0; row < rows.size(); row++) {
      int part = parts.slotOf(x[row]);
      boolean isApart = !Double.isFinite(x[row]) || Arrays.binarySearch(codes, x[row] + 0.0) >= 0;
      boolean stays =
          isApart
              ? keepsApart
              : !(tested[row] < bounds[2 * part] || tested[row] > bounds[2 * part + 1]);
      weights[row] = !stays ? 0 : w == null ? 1 : weights[row];
    }
    return new Rows(rows.size(), rows.xs(), y, Column.ofNumbers(ValueType.NUMBER, weights));
  }

  /** Whether it asks more of a value than whether it is apart. */
  public boolean hasBounds() {
    return parts.slots() > 1 || bounds[0] > -Double.MAX_VALUE || bounds[1] < Double.MAX_VALUE;
  }

  /** Text is NaN where it is apart, and otherwise the number that it spells, or 0. */
  private double[] numbers(Column column, int size) {
    if (column.type() != ValueType.TEXT) {
      return column.numbers();
    }
    double[] numbers = hasBounds() ? column.asNumbers(size).clone() : new double[size];
    for (int row = 0; row < size; row++) {
      String text = column.texts()[row];
      numbers[row] = text == null || apart.contains(text) ? Double.NaN : numbers[row];
    }
    return numbers;
  }
}
