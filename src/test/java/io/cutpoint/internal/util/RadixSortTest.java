package io.cutpoint.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RadixSortTest {
  @Test
  void ordersKeysOfAnyNumberSignAndRange() {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      int dropped = i % Long.SIZE;
      long[] keys =
          random.longs(i < 100 ? i % 5 : random.nextInt(3000)).map(key -> key >> dropped).toArray();

      assertThat(Arrays.stream(RadixSort.order(keys)).mapToLong(index -> keys[index]).toArray())
          .isEqualTo(Arrays.stream(keys).sorted().toArray());
    }
  }
}
