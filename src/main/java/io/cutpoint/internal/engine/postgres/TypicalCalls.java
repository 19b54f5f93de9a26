package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls of a typical session, outside any server. The installer archives the classes that
 * this loads, so that each backend's JVM can map them rather than parse them.
 */
final class TypicalCalls {
  private static final int ROWS = 40_000;
  private static final int SMALL_GROUP = 100 * 2 * Double.BYTES;
  private static final byte[] NOTHING = {};

  private final Backend backend = new Backend(() -> false);

  private TypicalCalls() {}

  public static void main(String[] arguments) {
    new TypicalCalls().run();
  }

  private void run() {
    byte[] numbers = rows(false);
    byte[] sketch = fold("sb-n", "{\"special_codes\": [0]}", numbers, OpenAggregates.WANT_STATE);
    call("bin_union", sketch, sketch);
    call("bin_describe", sketch);
    call("bin_percentile", sketch, 0.5);
    for (String method : List.of("optimal", "quantile", "bucket", "winsor")) {
      read(call("bin_fit", sketch, "{\"method\": \"" + method + "\"}")[0], "n");
      fitTable("{\"method\": \"" + method + "\"}", numbers);
    }
    finishInBatch(Arrays.copyOfRange(numbers, numbers.length - SMALL_GROUP, numbers.length));
    read(fold("ob-t", "", rows(true), OpenAggregates.WANT_MODEL), "t");
    fold(
        "cb-n",
        fold("ob-n", "", numbers, OpenAggregates.WANT_MODEL),
        numbers,
        OpenAggregates.WANT_MODEL);
  }

  private void finishInBatch(byte[] rows) {
    ByteBuffer state = ByteBuffer.allocate(2 * rows.length).order(ByteOrder.nativeOrder());
    for (byte[] field : List.of("ob-n".getBytes(UTF_8), NOTHING, NOTHING, rows)) {
      state.putInt(field.length).put(field);
    }
    int want = OpenAggregates.WANT_MODEL;
    call("batch_swap", 0, 2, want, state.array(), want, state.array());
    answerOf(call("batch_swap", 0, 2));
  }

  private void read(byte @Nullable [] model, String type) {
    for (String function : List.of("bin_table", "bin_summary", "bin_stats", "bin_iv")) {
      call(function, model);
    }
    call("score_table", "bin_woe", model, "", type);
  }

  private void fitTable(String options, byte[] rows) {
    String relation = "public\0t\0y\0b\0boolean\0x\0n\0float8\0";
    call("job_begin", 0, 2, "bin_fit_table", relation, "y", options);
    byte[] @Nullable [] next = call("job_next", 0);
    for (; next[0] == null; next = call("job_next", 0)) {
      // A worker's part, and then the leader's own way.
      fold(
          "pb-n",
          Objects.requireNonNull(call("job_aggregates", 0)[1]),
          rows,
          OpenAggregates.WANT_STATE);
      call("job_rows", 0, 1, "bn", ROWS, rows);
    }
    call("bin_variable", next[0], "x");
  }

  private static byte[] rows(boolean asText) {
    ByteBuffer rows = ByteBuffer.allocate(ROWS * 2 * Double.BYTES);
    rows.order(ByteOrder.nativeOrder());
    for (int row = 0; row < ROWS; row++) {
      rows.putDouble(row % (2 + row / 4000) == 0 ? 1 : 0);
      if (asText) {
        rows.putInt(4).put(String.valueOf(1000 + row / 4000).getBytes(UTF_8));
      } else {
        // Out of order, so that the cells need sorting.
        rows.putDouble(Math.sqrt(row ^ 1));
      }
    }
    return rows.array();
  }

  private byte[] fold(String layout, Object constants, byte[] rows, int want) {
    return Objects.requireNonNull(
        call(
            "fold",
            new byte[1],
            0,
            OpenAggregates.THEN_KEEP,
            want,
            layout,
            constants,
            NOTHING,
            rows)[1]);
  }

  private byte[] @Nullable [] call(@Nullable Object... fields) {
    List<@Nullable ByteBuffer> buffers = new ArrayList<>();
    for (Object field : fields) {
      buffers.add(field == null ? null : direct(field));
    }
    return answerOf(backend.answer(new CallFields(buffers.toArray(new ByteBuffer[0]))).fields());
  }

  private static byte[] @Nullable [] answerOf(byte[] @Nullable [] reply) {
    if (reply[0] != null) {
      throw new IllegalStateException(new String(reply[0], UTF_8));
    }
    return Arrays.copyOfRange(reply, 1, reply.length);
  }

  private static ByteBuffer direct(Object field) {
    if (field instanceof Number number) {
      return direct(Reply.bytesOf(number.doubleValue()));
    }
    byte[] bytes = field instanceof byte[] raw ? raw : field.toString().getBytes(UTF_8);
    return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
  }
}
