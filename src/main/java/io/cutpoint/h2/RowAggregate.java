package io.cutpoint.h2;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.function.AggregateFunction;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.SqlType;
import io.cutpoint.internal.sketch.NumberSink;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.h2.api.Aggregate;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** Buffers the rows that H2 hands over one by one, and passes them on in batches. */
abstract class RowAggregate implements Aggregate {
  private final AggregateFunction function;
  private @Nullable Connection connection;
  private @Nullable Aggregation aggregation;

  /** H2 keeps the declared types from the instances that get rows, so the first row decides. */
  private @Nullable Object[] firstRow = {};

  /** Null for the constant arguments. */
  private @Nullable ColumnBuffer[] buffers = {};

  private int size;

  RowAggregate(AggregateFunction function) {
    this.function = function;
  }

  @Override
  public final void init(Connection connection) {
    this.connection = connection;
  }

  @Override
  public final int getInternalType(int[] types) throws SQLException {
    Border.guard(() -> function.parametersOf(types.length, false));
    return function.kind().returnsModel() ? Value.VARCHAR : Value.VARBINARY;
  }

  @Override
  public final void add(@Nullable Object value) throws SQLException {
    try {
      addRow(value instanceof Object[] many ? many : new @Nullable Object[] {value});
    } catch (CutpointException e) {
      throw Border.toSql(e);
    }
  }

  @Override
  public final @Nullable Object getResult() throws SQLException {
    Aggregation gathered = aggregation;
    if (gathered == null) {
      return null;
    }
    return Border.cancellable(
        connection,
        () -> {
          flush();
          return function.kind().returnsModel() ? gathered.model() : gathered.state();
        });
  }

  private void begin(@Nullable Object[] row) throws SQLException {
    Object last = row[row.length - 1];
    List<Parameter> parameters =
        function.parametersOf(
            row.length, last instanceof String || last instanceof byte[] || last instanceof Clob);
    List<@Nullable Object> constants = new ArrayList<>();
    buffers = new ColumnBuffer[row.length];
    for (int i = 0; i < row.length; i++) {
      SqlType type = parameters.get(i).type();
      if (type == SqlType.VALUE) {
        buffers[i] = new ColumnBuffer();
      } else {
        constants.add(type == SqlType.NUMBER ? row[i] : Border.text(row[i]));
      }
    }
    Call call = function.call(constants);
    aggregation = call == null ? null : call.start();
    firstRow = row;
  }

  @SuppressWarnings("ReferenceEquality") // A constant keeps its identity, which is quick to see.
  private void addRow(@Nullable Object[] row) throws SQLException {
    if (firstRow.length == 0) {
      begin(row);
    }
    for (int i = 0; i < buffers.length; i++) {
      ColumnBuffer buffer = buffers[i];
      if (buffer != null) {
        buffer.add(row[i] instanceof Clob ? Border.text(row[i]) : row[i]);
      } else if (row[i] != firstRow[i]
          && !Objects.equals(Border.text(row[i]), Border.text(firstRow[i]))) {
        throw Call.varies();
      }
    }
    if (++size == NumberSink.CHUNK) {
      flush();
    }
  }

  private void flush() {
    List<ColumnBuffer> filled = Arrays.stream(buffers).filter(Objects::nonNull).toList();
    if (aggregation != null && size > 0) {
      aggregation.add(
          function.kind().rows(size, filled.stream().map(ColumnBuffer::column).toList()));
    }
    filled.forEach(ColumnBuffer::clear);
    size = 0;
  }
}
