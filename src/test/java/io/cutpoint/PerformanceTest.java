package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.testing.Ranking;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerformanceTest {
  @ParameterizedTest
  @CsvSource({"grid, 10000000", "gk, 200000", "tdigest, 200000"})
  void figuresOfDistinctScoresLieWithinTheirBounds(String kind, int rows) {
    Random random = new Random(3);
    double[] scores = new double[rows];
    double[] targets = new double[rows];
    double[] weights = new double[rows];
    for (int i = 0; i < rows; i++) {
      scores[i] = 1 / (1 + Math.exp(5 - 6.0 * (i + 0.5) / rows));
      targets[i] = random.nextDouble() < scores[i] ? 1 : 0;
      weights[i] = 1 + i % 3;
    }
    Ranking oracle = new Ranking(scores, targets, weights);
    Sketch sketch = Sketch.create(BinOptions.NONE.with("sketch", kind));
    sketch.addAll(scores, targets, weights);
    Map<String, Double> figures = sketch.performance(BinOptions.NONE);

    Map.of(
            "auc",
            oracle.auc(),
            "ks",
            oracle.ks(),
            "brier",
            oracle.brier(),
            "log_loss",
            oracle.logLoss())
        .forEach(
            (name, truth) -> {
              double bound = figures.get(name + "_error");
              assertThat(bound).as(name).isLessThan(kind.equals("grid") ? 0.001 : 0.05);
              assertThat(figures.get(name)).as(name).isCloseTo(truth, within(bound));
            });
  }

  @Test
  void theStandardErrorIsTheScatterOfTheAucOverSamples() {
    Random random = new Random(4);
    double[] aucs = new double[400];
    double stated = 0;
    for (int sample = 0; sample < aucs.length; sample++) {
      Sketch sketch = Sketch.create();
      for (int i = 0; i < 300; i++) {
        sketch.add(random.nextGaussian() + (i < 60 ? 1 : 0), i < 60);
      }
      Map<String, Double> figures = sketch.performance(BinOptions.NONE);
      aucs[sample] = figures.get("auc");
      stated += figures.get("auc_std_error") / aucs.length;
    }
    double mean = Arrays.stream(aucs).average().orElseThrow();
    double scatter =
        Math.sqrt(
            Arrays.stream(aucs).map(auc -> (auc - mean) * (auc - mean)).average().orElseThrow());

    assertThat(stated).isCloseTo(scatter, within(0.1 * scatter));
  }
}
