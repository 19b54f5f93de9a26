package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a call from C, read in order. Optional arguments past the end read as null. */
final class CallFields {
  private final @Nullable ByteBuffer[] fields;
  private int next;

  CallFields(@Nullable ByteBuffer[] fields) {
    this.fields = fields;
  }

  boolean hasMore() {
    return next < fields.length;
  }

  ByteBuffer buffer() {
    return required(bufferOrNull());
  }

  byte @Nullable [] bytesOrNull() {
    ByteBuffer buffer = bufferOrNull();
    return buffer == null ? null : rest(buffer);
  }

  byte[] bytes() {
    return required(bytesOrNull());
  }

  @Nullable String textOrNull() {
    byte[] bytes = bytesOrNull();
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  String text() {
    return required(textOrNull());
  }

  @Nullable Double numberOrNull() {
    ByteBuffer buffer = bufferOrNull();
    return buffer == null ? null : buffer.getDouble();
  }

  int integer() {
    return (int) buffer().getDouble();
  }

  /** Splits a text in which each word ends with a zero, which no name in PostgreSQL can hold. */
  static List<String> words(String text) {
    return List.of(text.substring(0, text.length() - 1).split("\0", -1));
  }

  static byte[] rest(ByteBuffer buffer) {
    return take(buffer, buffer.remaining());
  }

  static byte[] take(ByteBuffer buffer, int size) {
    byte[] bytes = new byte[size];
    buffer.get(bytes);
    return bytes;
  }

  private @Nullable ByteBuffer bufferOrNull() {
    ByteBuffer field = hasMore() ? fields[next++] : null;
    return field == null ? null : field.order(ByteOrder.nativeOrder());
  }

  private <T> T required(@Nullable T field) {
    if (field == null) {
      throw new IllegalStateException("field " + next + " of the call is missing");
    }
    return field;
  }
}
