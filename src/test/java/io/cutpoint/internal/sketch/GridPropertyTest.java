package io.cutpoint.internal.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.function.SketchFunctions;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.suite.Sorted;
import io.cutpoint.testing.Sample;
import io.cutpoint.testing.Sample.Shape;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class GridPropertyTest {
  @ParameterizedTest
  @EnumSource
  void anyShuffleAndMergeTreeGivesTheSameBytesAndModel(Shape shape) {
    Random random = new Random(shape.name().hashCode());
    for (int cells : new int[] {16, 60, 100, 500, 2000}) {
      Sample sample = new Sample(shape, 200 + random.nextInt(8 * cells), random);
      boolean weighted = random.nextBoolean();
      String options = "{\"cells\": " + cells + ", \"special_codes\": [3]}";
      byte[] whole = sketch(sample.rows(weighted), options);
      Aggregation oneStep = new Call(Call.Kind.FIT, options).start();
      List<byte[]> forest = new ArrayList<>();
      for (Rows part : sample.parts(2 + random.nextInt(12), weighted, random)) {
        forest.add(sketch(part, options));
        oneStep.add(part);
      }
      while (forest.size() > 1) {
        byte[] left = forest.remove(random.nextInt(forest.size()));
        forest.add(SketchFunctions.union(left, forest.remove(random.nextInt(forest.size()))));
      }

      assertThat(forest.get(0)).isEqualTo(whole);
      assertThat(oneStep.model()).isEqualTo(SketchFunctions.fit(whole, null));
    }
  }

  @ParameterizedTest
  @EnumSource
  void rowsThatWereHeldBackGiveTheBytesOfSmallParts(Shape shape) {
    Random random = new Random(3);
    for (int size : new int[] {1900, 2100, 3300, 9000}) {
      for (String target : List.of("binary", "continuous", "multiclass")) {
        Sample sample = new Sample(shape, size, random);
        boolean weighted = random.nextBoolean();
        String options = "{\"cells\": 500, \"target_type\": \"" + target + "\"}";
        // No part has the thousand values after which a grid may hold rows back.
        byte[] merged =
            sample.parts(40, weighted, random).stream()
                .map(part -> sketch(part, options))
                .reduce(SketchFunctions::union)
                .orElseThrow();

        assertThat(sketch(sample.rows(weighted), options)).isEqualTo(merged);
      }
    }
  }

  @Test
  void sumsByExponentEqualThoseOfSingleValues() {
    Random random = new Random(4);
    double[] odd = {0, Double.MIN_VALUE, -3e-310, Double.MIN_NORMAL, -Double.MAX_VALUE, 1e-300, -1};
    for (int kinds = 1; kinds <= odd.length; kinds++) {
      double[] x = random.ints(NumberSink.CHUNK, 0, kinds).mapToDouble(kind -> odd[kind]).toArray();
      Moments together = new Moments();
      Moments singly = new Moments();
      together.add(x, null, x.length);
      Arrays.stream(x).forEach(value -> singly.add(value, 1));

      assertThat(bytesOf(together)).isEqualTo(bytesOf(singly));
    }
  }

  private static byte[] bytesOf(Moments moments) {
    ByteWriter out = new ByteWriter("TEST", 1);
    moments.write(out);
    return out.finish();
  }

  @ParameterizedTest
  @EnumSource
  void countsAreTrueAndPercentilesWithinTheStatedBound(Shape shape) {
    Sample sample = new Sample(shape, 5000, new Random(1));
    byte[] sketch = sketch(sample.rows(true), "{\"cells\": 300}");
    double[] sorted = sample.sortedCopies();

    for (String method : List.of("optimal", "quantile")) {
      Variable variable =
          ModelReader.read(SketchFunctions.fit(sketch, "{\"method\": \"" + method + "\"}")).only();
      assertThat(variable.hasExactCounts()).isTrue();
      assertThat(variable.fittedBins().stream().map(ModelBin::count).toList())
          .isEqualTo(
              Sorted.counts(sorted, Arrays.stream(variable.partition().splits()).boxed().toList()));
    }
    Histogram cells = ColumnSketch.fromBytes(sketch).histogram();
    int slack = (int) cells.heaviestMixedCell();
    assertThat(cells.cells()).hasSizeLessThanOrEqualTo(slack == 0 ? 1200 : 300);
    for (int rank = 1; rank <= sorted.length; rank += 97) {
      assertThat(cells.valueAt(rank))
          .isBetween(
              sorted[Math.max(0, rank - 1 - slack)],
              sorted[Math.min(sorted.length, rank + slack) - 1]);
    }
  }

  @ParameterizedTest
  @EnumSource
  void meanAndDeviationEqualExactArithmetic(Shape shape) {
    Sample sample = new Sample(shape, 2500, new Random(2));
    for (boolean weighted : List.of(false, true)) {
      double[] values = weighted ? sample.sortedCopies() : sample.x;
      MathContext digits = new MathContext(60);
      BigDecimal count = BigDecimal.valueOf(values.length);
      BigDecimal mean =
          Arrays.stream(values)
              .mapToObj(BigDecimal::new)
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .divide(count, digits);
      BigDecimal squares =
          Arrays.stream(values)
              .mapToObj(x -> new BigDecimal(x).subtract(mean, digits).pow(2))
              .reduce(BigDecimal.ZERO, (a, b) -> a.add(b, digits));
      double deviation =
          squares.divide(count.subtract(BigDecimal.ONE), digits).sqrt(digits).doubleValue();
      Moments moments =
          ColumnSketch.fromBytes(sketch(sample.rows(weighted), "{\"cells\": 16}")).moments();

      assertThat(moments.mean())
          .isCloseTo(mean.doubleValue(), within(Math.ulp(mean.doubleValue())));
      assertThat(moments.standardDeviation()).isCloseTo(deviation, within(2 * Math.ulp(deviation)));
    }
  }

  private static byte[] sketch(Rows rows, String options) {
    Aggregation sketch = new Call(Call.Kind.SKETCH, options).start();
    sketch.add(rows);
    return sketch.state();
  }
}
