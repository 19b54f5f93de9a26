package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.CutpointException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of an answer to C. The first is null, or a SQLSTATE followed by its message. */
final class Reply {
  private static final String OUT_OF_MEMORY = "53200";
  private static final String UNDEFINED_FILE = "58P01";
  private static final String INTERNAL_ERROR = "XX000";

  private final List<byte @Nullable []> fields = new ArrayList<>();

  private Reply() {}

  static Reply success() {
    return new Reply().bytes(null);
  }

  static Reply failure(Throwable cause) {
    if (cause instanceof CutpointException e) {
      return failure(e.reason().sqlState(), String.valueOf(e.getMessage()));
    } else if (cause instanceof OutOfMemoryError) {
      return failure(
          OUT_OF_MEMORY,
          "the Java heap of "
              + (Heap.most() >> 20)
              + " MB is full; ask for smaller sketches or fewer columns, or raise -Xmx in"
              + " cutpoint.jvm_options (under PL/Java, in pljava.vmoptions) and connect again");
    } else if (cause instanceof NoClassDefFoundError) {
      return failure(
          UNDEFINED_FILE,
          "a jar of Cutpoint is missing or damaged ("
              + cause
              + "); install the package or run scripts/install-postgres again");
    }
    StackTraceElement[] trace = cause.getStackTrace();
    return failure(
        INTERNAL_ERROR,
        "a fault in Cutpoint: " + cause + (trace.length > 0 ? " at " + trace[0] : ""));
  }

  private static Reply failure(String sqlState, String message) {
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

  /** Adds all the fields of another reply, its first too. */
  Reply nested(Reply other) {
    fields.addAll(other.fields);
    return this;
  }

  byte[] @Nullable [] fields() {
    return fields.toArray(new byte[0][]);
  }
}
