package io.cutpoint.internal.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.internal.util.Vectors;
import io.cutpoint.testing.PoissonFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The kernel against sums over single rows, and Newton's method against the equations of a maximum.
 */
class RegressionCoreTest {
  private final Random random = new Random(27);
  private char[][] slots;
  private Observations rows;

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void theKernelSumsWhatEachRowAdds(boolean isBinomial, boolean byBins) {
    draw(3001, 7, 5, isBinomial);
    List<Coding> design = byBins ? byBins(7, 5) : byValues(7, 5);
    double[] at = random.doubles(byBins ? 36 : 8, -0.3, 0.3).toArray();
    Derivatives expected = new Derivatives(at.length);
    for (int row = 0; row < 3001; row++) {
      double[] x = new double[at.length];
      x[0] = 1;
      for (int i = 0; i < slots.length; i++) {
        x[design.get(i).columns()[slots[i][row]]] = design.get(i).values()[slots[i][row]];
      }
      double linear = rows.offsets()[row] + Vectors.dot(x, at);
      double mean = isBinomial ? 1 / (1 + Math.exp(-linear)) : Math.exp(linear);
      double weight = rows.weights()[row];
      expected.logLikelihood +=
          weight * (rows.responses()[row] * linear - (isBinomial ? -Math.log(1 - mean) : mean));
      for (int i = 0; i < x.length; i++) {
        expected.gradient[i] += weight * (rows.responses()[row] - mean) * x[i];
        Vectors.addMultiple(
            expected.information[i], weight * mean * (isBinomial ? 1 - mean : 1) * x[i], x);
      }
    }

    Family family = isBinomial ? Family.BINOMIAL : new PoissonFamily();
    Derivatives exact = sum(family, design, at, 1);
    Derivatives sampled = sum(family, design, at, 3);

    for (Derivatives found : List.of(exact, sampled)) {
      assertThat(found.logLikelihood).isCloseTo(expected.logLikelihood, within(1e-9));
      assertThat(found.gradient).containsExactly(expected.gradient, within(1e-9));
    }
    for (int i = 0; i < at.length; i++) {
      assertThat(exact.information[i]).containsExactly(expected.information[i], within(1e-9));
      assertThat(sampled.information(i, i)).isCloseTo(expected.information(i, i), within(1e-9));
      assertThat(sampled.information[i])
          .containsExactly(expected.information[i], within(0.05 * expected.information(0, 0)));
    }
  }

  @Test
  void aPenaltyForEachBlockBalancesItsGradient() {
    fitWithRidges(6, 4, 2000, 1);
  }

  @Test
  void sampledInformationLeadsToTheSameMaximum() {
    fitWithRidges(6, 4, 8000, 4);
  }

  @Test
  @Tag("slow")
  void aStepTakesAHundredVariablesOf32Bins() {
    draw(2000, 100, 32, false);
    Newton<Block> newton = withRidges(100, 32);
    Derivatives pass = sum(new PoissonFamily(), byBins(100, 32), newton.coefficients(), 1);

    double[] step = newton.step(pass.byCoefficients(newton.blocks()), false, 1).to().coefficients();

    for (int i = 0; i < step.length; i++) {
      int line = i;
      double curvature =
          IntStream.range(0, step.length)
              .mapToDouble(j -> pass.information(line, j) * step[j])
              .sum();
      assertThat(curvature + ridgeOf(i, 32) * step[i]).isCloseTo(pass.gradient[i], within(1e-8));
    }
  }

  private void fitWithRidges(int variables, int bins, int count, int oneIn) {
    draw(count, variables, bins, false);
    Newton<Block> newton = withRidges(variables, bins);
    while (newton.last() == null || !newton.last().hasConverged()) {
      Derivatives pass =
          sum(new PoissonFamily(), byBins(variables, bins), newton.coefficients(), oneIn);
      if (newton.accepts(pass)) {
        newton.step(pass.byCoefficients(newton.blocks()), false, 1);
      }
      assertThat(newton.passes()).isLessThan(oneIn == 1 ? 10 : 200);
    }

    double[] found = newton.coefficients();
    double[] pulls =
        IntStream.range(0, found.length).mapToDouble(i -> ridgeOf(i, bins) * found[i]).toArray();
    assertThat(sum(new PoissonFamily(), byBins(variables, bins), found, 1).gradient)
        .containsExactly(pulls, within(1e-3));
    assertThat(Arrays.stream(pulls).map(Math::abs).max().orElseThrow()).isGreaterThan(1);
  }

  private static Newton<Block> withRidges(int variables, int bins) {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < variables; i++) {
      blocks.add(new Block(diagonal(bins, 1)));
      blocks.get(i).penalize(diagonal(bins, ridgeOf(1 + i * bins, bins)), new double[bins]);
    }
    return new Newton<>(0, blocks);
  }

  private static double ridgeOf(int coefficient, int bins) {
    int block = (coefficient - 1) / bins;
    return coefficient == 0 ? 0 : 100.0 * (1 + block);
  }

  private static double[][] diagonal(int size, double value) {
    double[][] matrix = new double[size][size];
    IntStream.range(0, size).forEach(i -> matrix[i][i] = value);
    return matrix;
  }

  private void draw(int count, int variables, int bins, boolean areShares) {
    slots = new char[variables][count];
    for (char[] column : slots) {
      IntStream.range(0, count).forEach(row -> column[row] = (char) random.nextInt(bins));
    }
    rows =
        new Observations(
            IntStream.range(0, count)
                .mapToDouble(row -> random.nextInt(3) * (areShares ? 0.5 : 1 + slots[0][row] % 2))
                .toArray(),
            random.doubles(count, 0.5, 2).toArray(),
            random.doubles(count, -0.5, 0.5).toArray());
  }

  private static List<Coding> byBins(int variables, int bins) {
    return IntStream.range(0, variables)
        .mapToObj(
            i ->
                coding(
                    IntStream.range(0, bins).map(bin -> 1 + i * bins + bin).toArray(),
                    DoubleStream.generate(() -> 1).limit(bins).toArray()))
        .toList();
  }

  private List<Coding> byValues(int variables, int bins) {
    return IntStream.range(0, variables)
        .mapToObj(
            i ->
                coding(
                    IntStream.range(0, bins).map(bin -> 1 + i).toArray(),
                    random.doubles(bins, -1, 1).toArray()))
        .toList();
  }

  /** Only the first slot is expected, so that the others must be taken up on the way. */
  private static Coding coding(int[] columns, double[] values) {
    return new Coding(columns, values, BitSet.valueOf(new long[] {1}));
  }

  private Derivatives sum(Family family, List<Coding> design, double[] at, int oneIn) {
    RowKernel kernel = new RowKernel(family, design, at, oneIn);
    int count = rows.weights().length;
    for (int from = 0, size = 1; from < count; from += size, size *= 3) {
      int[] batch = IntStream.range(from, Math.min(count, from + size)).toArray();
      kernel.add(
          Arrays.stream(slots).map(all -> Vectors.select(all, batch)).toArray(char[][]::new),
          rows.select(batch));
    }
    return kernel.finish();
  }
}
