package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.data.ValueType;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.jspecify.annotations.Nullable;

/** Evaluates an aggregate's arguments on each row, and adds them to a group. Not thread-safe. */
final class RowReader {
  private final Inputs inputs;
  private final Expression[] columns;

  /** Null for the sketches of {@code bin_merge}. */
  private final @Nullable ValueType[] types;

  RowReader(Inputs inputs) {
    this.inputs = inputs;
    this.columns = inputs.columns.toArray(new Expression[0]);
    this.types = new ValueType[columns.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = SparkValues.typeOf(columns[i].dataType());
    }
  }

  void readSketch(InternalRow row, Group group) {
    if (columns[0].eval(row) instanceof byte[] sketch && group.admit(inputs.call(row))) {
      group.addSketch(sketch);
    }
  }

  void readValues(InternalRow row, Group group) {
    if (!group.admit(inputs.call(row))) {
      return;
    }
    ColumnBuffer[] buffers = group.buffers(columns.length);
    for (int i = 0; i < columns.length; i++) {
      Object value = columns[i].eval(row);
      ValueType type = types[i];
      if (value == null || type == null) {
        buffers[i].addNull();
      } else if (type == ValueType.TEXT) {
        buffers[i].addText(value.toString());
      } else {
        buffers[i].addNumber(type, SparkValues.numberOf(type, value));
      }
    }
    group.endRow();
  }
}
