package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.function.AggregateFunction;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.SqlType;
import io.cutpoint.internal.util.Cancellation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Folds buffered rows and states into one aggregation, for {@code state.c}. Aggregations that will
 * get more rows stay here between calls, in slots that the C side owns.
 */
final class OpenAggregates {

  private static final int NO_SLOT = -1;
  private static final int THEN_FORGET = 0;
  static final int THEN_KEEP = 2;
  static final int WANT_STATE = 1;
  static final int WANT_MODEL = 2;

  /** Past this much heap, states go back to the server rather than stay in a slot. */
  private static final long MOST_HEAP_KEPT = Math.min(384L << 20, Heap.most() / 2);

  private final Map<Integer, Aggregation> kept = new HashMap<>();

  /** Answers the state that C must hold from now on, if any, and the result that it asked for. */
  Reply fold(CallFields request) {
    ByteBuffer slotsInUse = request.buffer();
    int slot = request.integer();
    int then = request.integer();
    int want = request.integer();
    String layout = request.text();
    ByteBuffer constants = request.buffer();

    dropReleased(slotsInUse);
    Aggregation aggregation =
        slot != NO_SLOT && slotsInUse.get(slot) != 0
            ? take(slot)
            : call(layout.charAt(0), constants).start();
    mergeStates(request.buffer(), aggregation);
    addRows(layout, request.buffer(), aggregation);

    byte[] result = resultOf(aggregation, want);
    boolean stays = then == THEN_KEEP && slot != NO_SLOT && Heap.used() < MOST_HEAP_KEPT;
    if (stays) {
      kept.put(slot, aggregation);
    }
    return Reply.success()
        .bytes(stays || then == THEN_FORGET ? null : aggregation.state())
        .bytes(result);
  }

  /** The result of a state that {@code state_serialize} wrote. Any thread may call this. */
  static byte @Nullable [] finish(byte[] state, int want) {
    ByteBuffer fields = ByteBuffer.wrap(state).order(ByteOrder.nativeOrder());
    String layout = new String(CallFields.rest(takeSized(fields)), UTF_8);
    Aggregation aggregation = call(layout.charAt(0), takeSized(fields)).start();
    mergeStates(takeSized(fields), aggregation);
    addRows(layout, takeSized(fields), aggregation);
    return resultOf(aggregation, want);
  }

  private static byte @Nullable [] resultOf(Aggregation aggregation, int want) {
    return switch (want) {
      case WANT_STATE -> aggregation.state();
      case WANT_MODEL -> aggregation.model().getBytes(UTF_8);
      default -> null;
    };
  }

  void dropAll() {
    kept.clear();
  }

  private void dropReleased(ByteBuffer slotsInUse) {
    for (Iterator<Integer> slots = kept.keySet().iterator(); slots.hasNext(); ) {
      if (slotsInUse.get(slots.next()) == 0) {
        slots.remove();
      }
    }
  }

  private Aggregation take(int slot) {
    Aggregation aggregation = kept.remove(slot);
    if (aggregation == null) {
      throw new CutpointException(
          Reason.ENVIRONMENT,
          "an open aggregate lost its state when the Java heap filled up; run its query again");
    }
    return aggregation;
  }

  private static Call call(char kind, ByteBuffer constants) {
    AggregateFunction function =
        switch (kind) {
          case 's' -> AggregateFunction.SKETCH;
          case 'm' -> AggregateFunction.MERGE;
          case 'o' -> AggregateFunction.OPTIMAL;
          case 'b' -> AggregateFunction.BUCKET;
          case 'q' -> AggregateFunction.QUANTILE;
          case 'w' -> AggregateFunction.WINSOR;
          case 'c' -> AggregateFunction.COUNT;
          case 'p' -> AggregateFunction.PASS;
          default -> throw TypeLetters.damagedPartial();
        };
    List<@Nullable Object> values = new ArrayList<>();
    for (Parameter parameter : function.signature().parameters()) {
      if (parameter.type() == SqlType.NUMBER) {
        PackedRows.require(constants, Double.BYTES);
        values.add(constants.getDouble());
      } else if (parameter.type() != SqlType.VALUE) {
        values.add(new String(CallFields.rest(constants), UTF_8));
      }
    }
    return Objects.requireNonNull(function.call(values));
  }

  private static void mergeStates(ByteBuffer states, Aggregation aggregation) {
    while (states.hasRemaining()) {
      Cancellation.check();
      aggregation.merge(CallFields.rest(takeSized(states)));
    }
  }

  private static ByteBuffer takeSized(ByteBuffer bytes) {
    PackedRows.require(bytes, Integer.BYTES);
    int size = bytes.getInt();
    PackedRows.require(bytes, size);
    ByteBuffer taken = bytes.slice(bytes.position(), size).order(bytes.order());
    bytes.position(bytes.position() + size);
    return taken;
  }

  private static void addRows(String layout, ByteBuffer rows, Aggregation aggregation) {
    if (rows.hasRemaining()) {
      for (PackedRows reader = PackedRows.toRead(layout.substring(1), rows);
          rows.hasRemaining(); ) {
        Cancellation.check();
        aggregation.add(reader.next(rows));
      }
    }
  }
}
