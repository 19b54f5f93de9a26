package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentTextsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  void textsThatDifferInAnyByteOrInLengthStayApart(int expected) {
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    ByteBuffer bytes = ByteBuffer.allocate(1 << 20).order(ByteOrder.nativeOrder());
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder("a".repeat(random.nextInt(27)));
      if (random.nextBoolean()) {
        text.insert(random.nextInt(text.length() + 1), random.nextBoolean() ? "b" : "é");
      }
      texts.add(text.toString());
      bytes.put(text.toString().getBytes(UTF_8));
    }
    bytes.flip();
    RecentTexts recent = new RecentTexts(expected);

    assertThat(texts.stream().map(text -> recent.take(bytes, text.getBytes(UTF_8).length)))
        .isEqualTo(texts);
  }
}
