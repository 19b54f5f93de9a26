package io.cutpoint.internal.engine.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what a text parses to, since a model arrives with every row. A constant or a subquery
 * keeps its identity and costs nothing; a column costs one comparison of its bytes. Not
 * thread-safe.
 */
final class TextCache<T> {
  private static final long MOST_BYTES = 32L << 20;
  private static final int SAMPLED_WORDS = 16;

  private final Function<String, T> parser;
  private final Map<Bytes, T> parsed = new HashMap<>();
  private final Bytes probe = new Bytes();
  private long heldBytes;
  private @Nullable Object lastText;
  private @Nullable T lastResult;

  TextCache(Function<String, T> parser) {
    this.parser = parser;
  }

  /** Takes a string or a variant. */
  @SuppressWarnings("ReferenceEquality")
  T get(Object text) {
    T result = lastResult;
    if (text != lastText || result == null) {
      result = find(text instanceof UTF8String utf8 ? utf8 : UTF8String.fromString("" + text));
      lastText = text;
      lastResult = result;
    }
    return result;
  }

  private T find(UTF8String text) {
    probe.load(text);
    T result = parsed.get(probe);
    if (result == null) {
      result = parser.apply(text.toString());
      if (heldBytes > MOST_BYTES) {
        parsed.clear();
        heldBytes = 0;
      }
      Bytes key = new Bytes();
      key.load(text);
      parsed.put(key, result);
      heldBytes += key.length;
    }
    return result;
  }

  /** A copy of a text: Spark reuses the original's memory, and arrays compare fastest. */
  private static final class Bytes implements Comparable<Bytes> {
    private byte[] bytes = new byte[0];
    private int length;

    void load(UTF8String text) {
      length = text.numBytes();
      if (bytes.length < length) {
        bytes = new byte[length];
      }
      text.writeToMemory(bytes, Platform.BYTE_ARRAY_OFFSET);
    }

    /** Of a sample only. Texts that it fails to tell apart are searched by {@link #compareTo}. */
    @Override
    public int hashCode() {
      long hash = length;
      int stride = Math.max(Long.BYTES, length / SAMPLED_WORDS);
      for (int at = 0; at + Long.BYTES <= length; at += stride) {
        hash = 31 * hash + Platform.getLong(bytes, (long) Platform.BYTE_ARRAY_OFFSET + at);
      }
      return Long.hashCode(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bytes that
          && Arrays.equals(bytes, 0, length, that.bytes, 0, that.length);
    }

    @Override
    public int compareTo(Bytes that) {
      return Arrays.compare(bytes, 0, length, that.bytes, 0, that.length);
    }
  }
}
