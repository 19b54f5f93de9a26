package io.cutpoint.internal.binning.robust;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class UnsharedRandomTest {
  @Test
  void drawsWhatRandomDraws() {
    for (long seed : new long[] {0, -1, 42, Long.MAX_VALUE}) {
      Random expected = new Random(seed);
      Random actual = new UnsharedRandom(seed);
      for (int i = 0; i < 100; i++) {
        assertThat(actual.nextInt(5)).isEqualTo(expected.nextInt(5));
        assertThat(actual.nextGaussian()).isEqualTo(expected.nextGaussian());
      }
    }
  }
}
