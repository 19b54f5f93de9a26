package io.cutpoint.internal.editor;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Sketch;
import io.cutpoint.internal.editor.ValueAxis.Scale;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ValueAxisTest {
  static final List<Function<Random, Object>> COLUMNS =
      List.of(
          Random::nextGaussian,
          Random::nextFloat,
          random -> random.nextInt(5),
          random -> random.nextInt(90),
          random -> Math.exp(6 * random.nextGaussian()),
          random -> random.nextInt(1000) < 997 ? 0 : random.nextDouble(),
          random -> 1e15 + random.nextInt(1000),
          random -> (2 * random.nextDouble() - 1) * Double.MAX_VALUE,
          random -> random.nextInt(1000) * Double.MIN_VALUE,
          random -> LocalDate.of(2020, 1, 1).plusDays(random.nextInt(100)),
          random ->
              random.nextInt(20) == 0
                  ? LocalDate.of(9999, 12, 31)
                  : LocalDate.of(1990, 1, 1).plusDays(random.nextInt(9000)),
          random -> LocalDateTime.of(2020, 1, 1, 0, 0).plusSeconds(random.nextInt(7200)),
          random -> LocalDateTime.of(2020, 1, 1, 0, 0).plusSeconds(random.nextInt(200_000_000)));

  private static Distribution of(Function<Random, Object> column) {
    Random random = new Random(1);
    Sketch sketch = Sketch.create();
    IntStream.range(0, 40_000).forEach(row -> sketch.add(column.apply(random), row % 2 == 0));
    return new Distribution(ColumnSketch.fromBytes(sketch.toBytes()));
  }

  @ParameterizedTest
  @FieldSource("COLUMNS")
  void anyColumnHasFewSlicesAndStopsInOrderThatPartItsRows(Function<Random, Object> column) {
    Distribution values = of(column);
    for (Scale scale : Scale.values()) {
      ValueAxis axis = ValueAxis.of(values, scale, new double[0]);
      assertThat(axis.edges()).isSorted().doesNotHaveDuplicates().hasSizeBetween(3, 83);
      assertThat(axis.stops())
          .hasSizeBetween(1, 1000)
          .allMatch(stop -> stop > values.sketched().min() && stop <= values.sketched().max());
      assertThat(axis.stops().stream().map(axis::position).toList())
          .isSorted()
          .doesNotHaveDuplicates()
          .allMatch(x -> x >= 0 && x <= 1);
    }
  }

  @Test
  void cutsStopAtRoundValues() {
    assertThat(ValueAxis.of(of(Random::nextDouble), Scale.VALUE, new double[0]).stops())
        .contains(0.07, 0.3, 0.58);
    Distribution dates = of(random -> LocalDate.of(2020, 1, 15).plusDays(random.nextInt(1500)));
    assertThat(ValueAxis.of(dates, Scale.VALUE, new double[0]).stops())
        .hasSizeGreaterThan(45)
        .allMatch(day -> LocalDate.ofEpochDay(day.longValue()).getDayOfMonth() == 1);
  }

  @Test
  void cutsThatWouldCrowdAreShownByRank() {
    Distribution skewed = of(random -> Math.exp(2 * random.nextGaussian()));
    assertThat(ValueAxis.scaleFor(skewed, new double[] {0.2, 0.5, 1, 3})).isEqualTo(Scale.RANK);
    assertThat(ValueAxis.scaleFor(skewed, new double[] {20, 60})).isEqualTo(Scale.VALUE);
  }

  @Test
  void theMiddleOfABinPartsItsRowsIfAnyCutDoes() {
    Distribution digits = of(random -> random.nextInt(10));
    assertThat(ValueAxis.middle(digits, 2.0, 8.0)).isEqualTo(5);
    assertThat(ValueAxis.middle(digits, 8.0, null)).isEqualTo(9);
    assertThat(ValueAxis.middle(digits, 2.0, 3.0)).isNull();
  }
}
