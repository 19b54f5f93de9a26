package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Copies the wanted rows of a scan's column vectors into the core's columns, each once a batch. Not
 * thread-safe.
 */
final class BatchReader {
  private final Map<ExprId, Slot> slots = new HashMap<>();
  private Column nulls = Column.ofNumbers(ValueType.NUMBER, new double[0]);
  private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0]);

  private final @Nullable BasePredicate filter;

  /** The first {@link #size} are the batch's rows that meet the condition. */
  private int[] rows = new int[0];

  private int size;

  BatchReader(List<Attribute> scanned, @Nullable Expression condition) {
    filter = condition == null ? null : Predicate.create(condition, Seqs.of(scanned));
    if (filter != null) {
      filter.initialize(TaskContext.getPartitionId());
    }
    for (int i = 0; i < scanned.size(); i++) {
      slots.put(scanned.get(i).exprId(), new Slot(i, scanned.get(i).dataType()));
    }
  }

  /** Returns the number of rows that meet the condition. */
  int load(ColumnarBatch next) {
    batch = next;
    slots.values().forEach(slot -> slot.column = null);
    if (nulls.numbers().length < next.numRows()) {
      nulls = Column.ofNumbers(ValueType.NUMBER, new double[next.numRows()]);
      Arrays.fill(nulls.numbers(), Double.NaN);
      rows = IntStream.range(0, next.numRows()).toArray();
    }
    size = filter == null ? next.numRows() : select(filter, next, rows);
    return size;
  }

  private static int select(BasePredicate filter, ColumnarBatch batch, int[] rows) {
    int kept = 0;
    for (int row = 0; row < batch.numRows(); row++) {
      rows[kept] = row;
      kept += filter.eval(batch.getRow(row)) ? 1 : 0;
    }
    return kept;
  }

  /** The values of arguments that are scanned columns or NULL, valid until the next batch. */
  List<Column> columns(List<Expression> arguments) {
    List<Column> columns = new ArrayList<>(arguments.size());
    for (Expression argument : arguments) {
      columns.add(
          argument instanceof Attribute scanned && !(scanned.dataType() instanceof NullType)
              ? Objects.requireNonNull(slots.get(scanned.exprId())).read(batch, rows, size)
              : nulls);
    }
    return columns;
  }

  private static final class Slot {
    private final int position;
    private final DataType type;
    private double[] numbers = new double[0];
    private @Nullable Column column;

    Slot(int position, DataType type) {
      this.position = position;
      this.type = type;
    }

    Column read(ColumnarBatch batch, int[] rows, int size) {
      if (column == null) {
        ValueType valueType = Objects.requireNonNull(SparkValues.typeOf(type));
        ColumnVector vector = batch.column(position);
        column =
            valueType == ValueType.TEXT
                ? Column.ofTexts(texts(vector, rows, size))
                : Column.ofNumbers(valueType, numbers(vector, rows, size));
      }
      return column;
    }

    private static @Nullable String[] texts(ColumnVector vector, int[] rows, int size) {
      @Nullable String[] texts = new String[size];
      for (int i = 0; i < size; i++) {
        int row = rows[i];
        texts[i] = vector.isNullAt(row) ? null : vector.getUTF8String(row).toString();
      }
      return texts;
    }

    /** The commonest types have loops of their own, which compile to plain copies. */
    private double[] numbers(ColumnVector vector, int[] rows, int size) {
      if (numbers.length < size) {
        numbers = new double[size];
      }
      double[] values = numbers;
      if (type instanceof DoubleType) {
        for (int i = 0; i < size; i++) {
          int row = rows[i];
          values[i] = vector.isNullAt(row) ? Double.NaN : vector.getDouble(row);
        }
      } else if (type instanceof IntegerType || type instanceof DateType) {
        for (int i = 0; i < size; i++) {
          int row = rows[i];
          values[i] = vector.isNullAt(row) ? Double.NaN : vector.getInt(row);
        }
      } else {
        for (int i = 0; i < size; i++) {
          int row = rows[i];
          values[i] = vector.isNullAt(row) ? Double.NaN : number(vector, row);
        }
      }
      return values;
    }

    private double number(ColumnVector vector, int row) {
      if (type instanceof LongType) {
        return (double) vector.getLong(row);
      } else if (type instanceof BooleanType) {
        return vector.getBoolean(row) ? 1 : 0;
      } else if (type instanceof FloatType) {
        return vector.getFloat(row);
      } else if (type instanceof ShortType) {
        return vector.getShort(row);
      } else if (type instanceof ByteType) {
        return vector.getByte(row);
      } else if (type instanceof DecimalType decimal) {
        return vector.getDecimal(row, decimal.precision(), decimal.scale()).toDouble();
      }
      return vector.getLong(row) / SparkValues.MICROS_PER_SECOND;
    }
  }
}
