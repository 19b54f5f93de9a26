package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.data.ValueType;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Converts between Spark's internal values and the core's. */
final class SparkValues {
  static final double MICROS_PER_SECOND = 1e6;

  private SparkValues() {}

  /** Null if values of this type cannot be binned. */
  static @Nullable ValueType typeOf(DataType type) {
    if (type instanceof FloatType) {
      return ValueType.REAL;
    } else if (type instanceof NumericType || type instanceof NullType) {
      return ValueType.NUMBER;
    } else if (type instanceof DateType) {
      return ValueType.DATE;
    } else if (type instanceof TimestampType || type instanceof TimestampNTZType) {
      return ValueType.TIMESTAMP;
    } else if (type instanceof BooleanType) {
      return ValueType.BOOLEAN;
    }
    return type instanceof StringType ? ValueType.TEXT : null;
  }

  static List<DataType> typesOf(List<Expression> expressions) {
    return expressions.stream().map(Expression::dataType).toList();
  }

  /** A value that is not text as a double, with NaN for NULL. */
  static double numberOf(ValueType type, @Nullable Object value) {
    if (value instanceof Number number) {
      return type == ValueType.TIMESTAMP
          ? number.doubleValue() / MICROS_PER_SECOND
          : number.doubleValue();
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value == null ? Double.NaN : ((Decimal) value).toDouble();
  }

  static @Nullable String textOf(@Nullable Object value) {
    return value == null ? null : value.toString();
  }

  /** Spark's form of a result. */
  static @Nullable Object toSpark(@Nullable Object result) {
    return result instanceof String text ? UTF8String.fromString(text) : result;
  }
}
