package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Decodes short texts only once while they recur, as categories do. A batch then holds few strings,
 * whose hashes are already known.
 *
 * <p>A key is a text's bytes as three words, padded with zeros, which PostgreSQL's text never
 * holds.
 */
final class RecentTexts {
  private static final int WORDS = 3;
  private static final int LONGEST = WORDS * Long.BYTES;
  private static final int MOST_ENTRIES = 1 << 13;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** By size and word, the bits that belong to the text. */
  private static final long[] MASKS = new long[WORDS * (LONGEST + 1)];

  static {
    byte[] ones = new byte[LONGEST];
    for (int size = 1; size <= LONGEST; size++) {
      ones[size - 1] = -1;
      ByteBuffer.wrap(ones)
          .order(ByteOrder.nativeOrder())
          .asLongBuffer()
          .get(MASKS, WORDS * size, WORDS);
    }
  }

  private final long[] keys;
  private final @Nullable String[] texts;

  /**
   * @param expected how many texts may be asked for, at least 1
   */
  RecentTexts(long expected) {
    texts = new String[(int) Long.highestOneBit(Math.min(MOST_ENTRIES, expected))];
    keys = new long[WORDS * texts.length];
  }

  /** Takes so many bytes of UTF-8, from a buffer in the machine's byte order. */
  String take(ByteBuffer bytes, int size) {
    if (size > LONGEST || bytes.remaining() < LONGEST) {
      return decode(bytes, size);
    }
    int from = bytes.position();
    long a = bytes.getLong(from) & MASKS[WORDS * size];
    long b = bytes.getLong(from + Long.BYTES) & MASKS[WORDS * size + 1];
    long c = bytes.getLong(from + 2 * Long.BYTES) & MASKS[WORDS * size + 2];
    long hash = ((c * SPREAD + b) * SPREAD + a) * SPREAD;
    int entry = (int) (((hash ^ hash >>> 32) * SPREAD) >>> 48) & (texts.length - 1);
    int at = WORDS * entry;
    String known = texts[entry];
    if (known != null && keys[at] == a && keys[at + 1] == b && keys[at + 2] == c) {
      bytes.position(from + size);
      return known;
    }
    keys[at] = a;
    keys[at + 1] = b;
    keys[at + 2] = c;
    String text = decode(bytes, size);
    texts[entry] = text;
    return text;
  }

  private static String decode(ByteBuffer bytes, int size) {
    return new String(CallFields.take(bytes, size), UTF_8);
  }
}
