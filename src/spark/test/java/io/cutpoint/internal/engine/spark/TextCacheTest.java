package io.cutpoint.internal.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;

class TextCacheTest {
  @Test
  void textsInReusedMemoryThatDifferInOneByteAreEachParsedOnce() {
    AtomicInteger parses = new AtomicInteger();
    TextCache<Integer> cache =
        new TextCache<>(
            text -> {
              parses.incrementAndGet();
              return text.indexOf('b');
            });
    byte[] memory = new byte[1000];

    for (int i = 0; i < 2 * memory.length; i++) {
      Arrays.fill(memory, (byte) 'a');
      memory[i % memory.length] = 'b';
      assertThat(cache.get(UTF8String.fromBytes(memory))).isEqualTo(i % memory.length);
    }
    assertThat(parses).hasValue(memory.length);
  }
}
