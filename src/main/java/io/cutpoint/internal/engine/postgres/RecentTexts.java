package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes short texts only once while they recur, as categories do. A batch then holds few strings,
 * whose hashes are already known.
 */
final class RecentTexts {
  private static final int LONGEST = 64;
  private static final int MOST_ENTRIES = 1 << 13;

  private final byte[] scratch = new byte[LONGEST];
  private final byte[] @Nullable [] keys;
  private final String[] texts;

  /**
   * @param expected how many texts may be asked for, at least 1
   */
  RecentTexts(long expected) {
    int entries = (int) Long.highestOneBit(Math.min(MOST_ENTRIES, expected));
    keys = new byte[entries][];
    texts = new String[entries];
  }

  /** Takes so many bytes of UTF-8. */
  String take(ByteBuffer bytes, int size) {
    if (size > LONGEST) {
      return new String(CallFields.take(bytes, size), UTF_8);
    }
    int hash = 0;
    for (int i = 0; i < size; i++) {
      scratch[i] = bytes.get();
      hash = (hash + scratch[i]) * 0x9E3779B1;
    }
    int entry = (hash >>> 16) & (keys.length - 1);
    byte[] key = keys[entry];
    if (key == null || !Arrays.equals(key, 0, key.length, scratch, 0, size)) {
      keys[entry] = Arrays.copyOf(scratch, size);
      texts[entry] = new String(scratch, 0, size, UTF_8);
    }
    return texts[entry];
  }
}
