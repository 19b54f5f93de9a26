package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.sketch.NumberSink;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate's state for one group. It stays an object while a task reads rows, and becomes
 * bytes once, to be shuffled or checkpointed. It allocates nothing before its first row.
 *
 * <p>The bytes have a sketch's envelope under another magic. They hold two flags (has seen a row,
 * has a state), the options or model as text, and the state.
 */
final class Group {
  private static final String MAGIC = "CPSG";
  private static final int VERSION = 1;
  private static final ColumnBuffer[] NO_BUFFERS = {};

  private final Call.Kind kind;
  private boolean started;

  /** Null before the first row, and if the model is NULL. */
  private @Nullable Call call;

  private @Nullable Aggregation aggregation;

  /** A state that was read from bytes. It is usually merged next, so it is not parsed twice. */
  private byte @Nullable [] unparsed;

  private ColumnBuffer[] buffers = NO_BUFFERS;

  Group(Call.Kind kind) {
    this.kind = kind;
  }

  static Group fromBytes(Call.Kind kind, byte[] bytes) {
    ByteReader in = new ByteReader(bytes, MAGIC, VERSION, "aggregate's state");
    Group group = new Group(kind);
    group.started = in.readBoolean();
    if (in.readBoolean()) {
      group.call = new Call(kind, in.readText());
      group.unparsed = in.readBytes();
    }
    in.expectEnd();
    return group;
  }

  /** The states as the row that a partial aggregation yields. */
  static InternalRow rowOf(List<Group> groups) {
    DataType[] types = new DataType[groups.size()];
    Arrays.fill(types, DataTypes.BinaryType);
    return UnsafeProjection.create(types)
        .apply(new GenericInternalRow(groups.stream().map(Group::toBytes).toArray()));
  }

  byte[] toBytes() {
    ByteWriter out = new ByteWriter(MAGIC, VERSION);
    out.writeBoolean(started);
    out.writeBoolean(call != null);
    if (call != null) {
      out.writeText(call.argument());
      out.writeBytes(state());
    }
    return out.finish();
  }

  /** Notes the constant arguments of the next rows, and tells whether those rows matter. */
  boolean admit(@Nullable Call next) {
    if (!started) {
      started = true;
      call = next;
    } else if (!Objects.equals(call, next)) {
      throw Call.varies();
    }
    return next != null;
  }

  /** One buffer for each column argument. After adding a row to them, call {@link #endRow}. */
  ColumnBuffer[] buffers(int columns) {
    if (buffers.length != columns) {
      buffers = new ColumnBuffer[columns];
      for (int i = 0; i < columns; i++) {
        buffers[i] = new ColumnBuffer();
      }
    }
    return buffers;
  }

  void endRow() {
    if (buffers[0].size() == NumberSink.CHUNK) {
      flush();
    }
  }

  /** Adds rows, given as the column arguments in their order. */
  void add(int size, List<Column> columns) {
    aggregation().add(kind.rows(size, columns));
  }

  void addSketch(byte[] sketch) {
    aggregation().merge(sketch);
  }

  void merge(Group other) {
    if (other.started && admit(other.call)) {
      aggregation().merge(other.state());
    }
  }

  /** A model's text, bytes, or null over no rows. */
  @Nullable Object result() {
    if (call == null) {
      return null;
    }
    flush();
    return kind.returnsModel() ? aggregation().model() : state();
  }

  private byte[] state() {
    flush();
    return unparsed == null ? aggregation().state() : unparsed;
  }

  private void flush() {
    int size = buffers.length == 0 ? 0 : buffers[0].size();
    if (size > 0) {
      List<Column> columns = new ArrayList<>(buffers.length);
      for (ColumnBuffer buffer : buffers) {
        columns.add(buffer.column());
        buffer.clear();
      }
      add(size, columns);
    }
  }

  private Aggregation aggregation() {
    if (aggregation == null) {
      aggregation = Objects.requireNonNull(call).start();
      if (unparsed != null) {
        aggregation.merge(unparsed);
        unparsed = null;
      }
    }
    return aggregation;
  }
}
