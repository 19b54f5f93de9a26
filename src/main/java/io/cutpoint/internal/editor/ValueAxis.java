package io.cutpoint.internal.editor;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Named;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays a numerical column along a chart: slices that are drawn equally wide, of which the outer two
 * also hold the tails, and round values at which a dragged cut stops.
 *
 * @param discrete whether each slice is one value
 * @param edges ascending, one more than there are slices
 */
record ValueAxis(Scale scale, boolean discrete, List<Double> edges, List<Double> stops) {
  /** Slices of equal width, or of about equal weight. */
  enum Scale implements Named {
    VALUE,
    RANK
  }

  private static final int MOST_SLICES = 80;
  private static final int RANK_SLICES = 40;
  private static final int STOPS_PER_SLICE = 5;

  /** The share at each end that must not stretch the axis. */
  private static final double TAIL = 0.005;

  /** Cuts that lie closer than this share of the axis are hard to tell apart. */
  private static final double CROWDED = 0.015;

  /** Within these, days make a calendar. */
  private static final double FARTHEST_DAY = 1e6;

  /**
   * @param values must have a finite one
   * @param cuts which the axis must reach
   */
  static ValueAxis of(Distribution values, Scale scale, double[] cuts) {
    Histogram sketched = values.sketched();
    List<Cell> cells = sketched.cells();
    if (cells.size() <= RANK_SLICES && sketched.heaviestMixedCell() == 0) {
      return new ValueAxis(
          scale,
          true,
          Stream.concat(cells.stream().map(Cell::min), Stream.of(Double.POSITIVE_INFINITY))
              .toList(),
          IntStream.range(1, cells.size())
              .mapToObj(i -> values.splitBetween(cells.get(i - 1).max(), cells.get(i).min()))
              .toList());
    }
    double low = sketched.valueAt(TAIL * sketched.weight());
    double high = sketched.valueAt((1 - TAIL) * sketched.weight());
    for (double cut : cuts) {
      low = Math.min(low, cut);
      high = Math.max(high, cut);
    }
    // A range too narrow or too wide for doubles to step through is shown by rank.
    boolean steppable =
        Double.isFinite(4 * (high - low))
            && high - low > 1e-9 * Math.max(1e-200, Math.max(Math.abs(low), Math.abs(high)));
    return scale == Scale.VALUE && steppable ? byValue(values, low, high) : byRank(values);
  }

  /** By value, unless that crowds the cuts. */
  static Scale scaleFor(Distribution values, double[] cuts) {
    ValueAxis axis = of(values, Scale.VALUE, cuts);
    double[] at = Arrays.stream(cuts).map(axis::position).toArray();
    boolean crowded =
        IntStream.range(1, at.length)
            .anyMatch(
                i -> at[i] - at[i - 1] < CROWDED || (i > 2 && at[i] - at[i - 3] < 4 * CROWDED));
    return crowded ? Scale.RANK : Scale.VALUE;
  }

  /** A round cut that about halves the rows between two bounds; null if no cut parts them. */
  static @Nullable Double middle(
      Distribution values, @Nullable Double lower, @Nullable Double upper) {
    Histogram inside =
        new Histogram(
            values.sketched().cells().stream()
                .filter(
                    cell ->
                        (lower == null || cell.min() >= lower)
                            && (upper == null || cell.max() < upper))
                .toList(),
            0);
    return inside.cells().size() < 2
        ? null
        : (Double) roundNear(values, inside, inside.weight() / 2, inside.weight() / 10);
  }

  /** From 0 to 1. */
  double position(double value) {
    int slices = edges.size() - 1;
    int found = Collections.binarySearch(edges, value + 0.0);
    int above = found >= 0 ? found : -found - 1;
    if (found >= 0 || discrete || above == 0 || above > slices) {
      return Math.min(1, (double) above / slices);
    }
    List<Double> knots = new ArrayList<>(edges.subList(above - 1, above + 1));
    if (scale == Scale.RANK) {
      // The stops are finer ranks. By value they would crowd at one end of a tail's slice.
      knots.addAll(
          1,
          stops.stream()
              .filter(stop -> stop > edges.get(above - 1) && stop < edges.get(above))
              .toList());
    }
    return (above - 1 + share(knots, value)) / slices;
  }

  /** How far a value lies along knots that are drawn evenly, and of which the last is above it. */
  private static double share(List<Double> knots, double value) {
    int above = (int) knots.stream().filter(knot -> knot <= value).count();
    double factor = Double.isFinite(knots.get(above) - knots.get(above - 1)) ? 1 : 0.5;
    double lower = factor * knots.get(above - 1);
    return (above - 1 + (factor * value - lower) / (factor * knots.get(above) - lower))
        / (knots.size() - 1);
  }

  private static ValueAxis byValue(Distribution values, double low, double high) {
    ValueType type = values.type();
    double day = type == ValueType.TIMESTAMP ? Values.SECONDS_PER_DAY : 1;
    double days = (high - low) / day;
    List<Double> edges;
    List<Double> stops;
    if (type.isTemporal() && days > 540 && Math.max(-low, high) / day < FARTHEST_DAY) {
      stops = monthStarts(low / day, high / day, 1, day);
      int months =
          IntStream.of(1, 3, 6, 12)
              .filter(each -> stops.size() <= each * MOST_SLICES)
              .findFirst()
              .orElse(12 * (1 + stops.size() / 12 / MOST_SLICES));
      edges = monthStarts(low / day, high / day, months, day);
    } else {
      double unit = type.isTemporal() && days > 10 ? day : 1;
      boolean whole =
          type.isTemporal()
              || values.sketched().cells().stream().allMatch(cell -> Decimals.isWhole(cell.min()));
      double least = whole ? 1 : 0;
      double width = Math.max(least, round((high - low) / unit / MOST_SLICES));
      edges = multiples(low, high, width * unit);
      stops = multiples(low, high, Math.max(least, round(width / 10)) * unit);
    }
    return new ValueAxis(Scale.VALUE, false, edges, within(values, stops));
  }

  private static ValueAxis byRank(Distribution values) {
    Histogram sketched = values.sketched();
    List<Double> edges = new ArrayList<>(List.of(sketched.min()));
    edges.addAll(quantiles(values, RANK_SLICES));
    edges.add(Math.nextUp(sketched.max()));
    return new ValueAxis(
        Scale.RANK, false, edges, quantiles(values, RANK_SLICES * STOPS_PER_SLICE));
  }

  /** Round cuts that divide the rows into about so many equal parts. */
  private static List<Double> quantiles(Distribution values, int parts) {
    Histogram sketched = values.sketched();
    double step = sketched.weight() / parts;
    double slack = sketched.weight() / RANK_SLICES / STOPS_PER_SLICE / 3;
    return IntStream.range(1, sketched.cells().size() < 2 ? 1 : parts)
        .mapToObj(i -> roundNear(values, sketched, i * step, slack))
        .distinct()
        .sorted()
        .toList();
  }

  /** A round cut between two or more cells, within the slack of a rank or else next to it. */
  private static double roundNear(Distribution values, Histogram among, double rank, double slack) {
    List<Cell> cells = among.cells();
    int below = Math.min(among.cellAt(rank - slack), cells.size() - 2);
    int above = Math.max(below + 1, among.cellAt(rank + slack));
    return values.splitBetween(cells.get(below).max(), cells.get(above).min());
  }

  /** The least of 1, 2 and 5 times a power of ten that is not below a positive number. */
  private static double round(double number) {
    int exponent = (int) Math.floor(Math.log10(number));
    return IntStream.of(1, 2, 5, 10, 20)
        .mapToDouble(digit -> BigDecimal.valueOf(digit, -exponent).doubleValue())
        .filter(each -> each >= number * (1 - 1e-9))
        .findFirst()
        .orElseThrow();
  }

  /** From the last one below {@code low} or at it, to the first above {@code high}. */
  private static List<Double> multiples(double low, double high, double step) {
    BigDecimal decimal = Decimals.of(step);
    return LongStream.rangeClosed((long) Math.floor(low / step), (long) Math.floor(high / step) + 1)
        .mapToObj(i -> decimal.multiply(BigDecimal.valueOf(i)).doubleValue())
        .toList();
  }

  private static List<Double> monthStarts(double lowDay, double highDay, int months, double day) {
    LocalDate first = LocalDate.ofEpochDay((long) Math.floor(lowDay)).withDayOfMonth(1);
    return Stream.iterate(
            first.minusMonths((first.getMonthValue() - 1) % months),
            start -> start.minusMonths(months).toEpochDay() <= highDay,
            start -> start.plusMonths(months))
        .map(start -> start.toEpochDay() * day)
        .toList();
  }

  /** Those that leave rows on both sides. */
  private static List<Double> within(Distribution values, List<Double> stops) {
    Histogram sketched = values.sketched();
    return stops.stream().filter(stop -> stop > sketched.min() && stop <= sketched.max()).toList();
  }
}
