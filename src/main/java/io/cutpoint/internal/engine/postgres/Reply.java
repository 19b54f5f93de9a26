package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of an answer to C. The first is null, or a SQLSTATE followed by its message. */
final class Reply {
  private final List<byte @Nullable []> fields = new ArrayList<>();

  private Reply() {}

  static Reply success() {
    return new Reply().bytes(null);
  }

  static Reply failure(String sqlState, String message) {
    return new Reply().text(sqlState + message.replace('\0', ' '));
  }

  static byte[] bytesOf(double number) {
    return ByteBuffer.allocate(Double.BYTES)
        .order(ByteOrder.nativeOrder())
        .putDouble(number)
        .array();
  }

  Reply bytes(byte @Nullable [] bytes) {
    fields.add(bytes);
    return this;
  }

  Reply text(@Nullable String text) {
    return bytes(text == null ? null : text.getBytes(UTF_8));
  }

  Reply number(@Nullable Double number) {
    return bytes(number == null ? null : bytesOf(number));
  }

  /** Bytes, a number or text. */
  Reply value(@Nullable Object value) {
    if (value instanceof Number number) {
      return number(number.doubleValue());
    }
    return value instanceof byte[] bytes ? bytes(bytes) : text((String) value);
  }

  byte[] @Nullable [] fields() {
    return fields.toArray(new byte[0][]);
  }
}
