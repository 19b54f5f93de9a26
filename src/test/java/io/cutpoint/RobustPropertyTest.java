package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Diagnostic.Verdict;
import io.cutpoint.suite.Data;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Robust bins on synthetic columns with a known truth. */
@Tag("slow")
class RobustPropertyTest {
  private static final BinOptions ROBUST = BinOptions.NONE.with("robust", true);
  private static final int[] LEVELS = {0, 5, 0, 20, 0, 100, 0, 1000};

  private static Diagnostic judge(Data rows) {
    return fit(rows.rows(), 1).diagnostics().get(0);
  }

  /** Each worker sketches a share of the rows, and sends its bytes. */
  private static Model fit(List<Object[]> rows, int workers) {
    Sketch all = Sketch.create(ROBUST);
    for (int worker = 0; worker < workers; worker++) {
      Sketch part = Sketch.create(ROBUST);
      for (int i = worker; i < rows.size(); i += workers) {
        Object[] row = rows.get(i);
        part.add(row[0], row[1], row.length > 2 ? (int) row[2] : 1);
      }
      all.merge(Sketch.fromBytes(part.toBytes()));
    }
    return all.fit(ROBUST);
  }

  private static Object noise(int levels, Random random) {
    return levels == 0 ? (Object) random.nextGaussian() : "c" + random.nextInt(levels);
  }

  /** Two normal classes whose means differ by d have an IV of d squared. */
  private static Data predictor(double iv, long seed) {
    return Data.generate(
        5000,
        seed,
        (i, random) -> {
          int y = random.nextDouble() < 0.1 ? 1 : 0;
          return Data.cells(random.nextGaussian() + y * Math.sqrt(iv), y);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void atMostOneNoiseColumnInTwentyIsSound(boolean weighted) {
    long sound =
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    Data.generate(
                        2000,
                        7919L * seed,
                        (i, random) ->
                            Data.cells(
                                noise(LEVELS[seed % LEVELS.length], random),
                                Data.outcome(-2.2, random),
                                weighted ? 1 + 19 * random.nextInt(2) : 1)))
            .filter(rows -> judge(rows).verdict() == Verdict.SOUND)
            .count();

    assertThat(sound).isLessThanOrEqualTo(10);
  }

  @Test
  void aWeakPredictorIsKeptAndCrossValidationFindsItsIv() {
    List<Diagnostic> found =
        IntStream.range(0, 100).mapToObj(seed -> judge(predictor(0.1, 7919L * seed))).toList();

    assertThat(found)
        .filteredOn(each -> each.verdict() == Verdict.SOUND)
        .hasSizeGreaterThanOrEqualTo(95);
    assertThat(
            found.stream().mapToDouble(each -> each.cvIv().orElseThrow()).average().orElseThrow())
        .isCloseTo(0.1, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 150})
  void neitherRowOrderNorWorkersChangeTheModel(int levels) {
    List<Object[]> rows =
        Data.generate(
                4000,
                levels,
                (i, random) -> {
                  int level = random.nextInt(levels == 0 ? 1000 : levels);
                  Object x = levels == 0 ? (Object) level : "c" + level;
                  return Data.cells(
                      i % 30 == 0 ? null : x,
                      Data.outcome(levels == 0 ? level / 500.0 - 2 : level % 3 - 2, random),
                      1 + random.nextInt(9));
                })
            .rows();
    Model first = fit(rows, 1);

    assertThat(first.variable().iv().orElseThrow()).isGreaterThan(0.1);
    for (int workers : new int[] {1, 2, 7}) {
      Collections.shuffle(rows, new Random(workers));
      assertThat(fit(rows, workers)).isEqualTo(first);
    }
  }

  @Test
  void theScaleOfSamplingWeightsChangesNothing() {
    List<Object[]> rows = predictor(0.4, 1).rows();
    Model once = fit(rows, 1);
    Model heavy = fit(rows.stream().map(row -> Data.cells(row[0], row[1], 1000)).toList(), 1);

    assertThat(heavy.variable().splits()).isNotEmpty().isEqualTo(once.variable().splits());
    assertThat(heavy.diagnostics().get(0).cvIv().orElseThrow())
        .isCloseTo(once.diagnostics().get(0).cvIv().orElseThrow(), within(1e-9));
  }
}
