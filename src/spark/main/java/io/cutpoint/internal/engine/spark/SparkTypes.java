package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.function.AggregateFunction;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.Signature;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.function.SqlType;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.VariantType;
import org.jspecify.annotations.Nullable;

/** Spark's types for the catalogue's. */
final class SparkTypes {
  private SparkTypes() {}

  static DataType of(SqlType type) {
    return switch (type) {
      case SKETCH -> DataTypes.BinaryType;
      case NUMBER -> DataTypes.DoubleType;
      case INTEGER -> DataTypes.IntegerType;
      case BOOLEAN -> DataTypes.BooleanType;
      default -> DataTypes.StringType;
    };
  }

  /** The parameters that arguments of these types stand for. Fails if they are not acceptable. */
  static List<Parameter> check(SqlFunction function, List<DataType> types) {
    Signature signature = function.signature();
    List<Parameter> parameters = signature.parameters();
    if (function instanceof AggregateFunction aggregate) {
      parameters =
          aggregate.parametersOf(
              types.size(), !types.isEmpty() && isText(types.get(types.size() - 1)));
    } else if (types.size() < signature.required() || types.size() > parameters.size()) {
      throw signature.wrongCount();
    }
    for (int i = 0; i < types.size(); i++) {
      String remedy =
          types.get(i) instanceof NullType ? null : remedy(parameters.get(i).type(), types.get(i));
      if (remedy != null) {
        throw Errors.invalid(
            "argument %d of %s has the type %s; %s"
                .formatted(i + 1, signature.usage(), types.get(i).simpleString(), remedy));
      }
    }
    return parameters;
  }

  /** Makes a String, a Double or bytes of a value that is not NULL. Not thread-safe. */
  static Function<Object, @Nullable Object> newConverter(SqlType type) {
    return switch (type) {
      case NUMBER -> value -> SparkValues.numberOf(ValueType.NUMBER, value);
      case SKETCH, VALUE -> value -> value;
      default -> new TextCache<String>(text -> text)::get;
    };
  }

  /** Null if the type is acceptable. */
  private static @Nullable String remedy(SqlType wanted, DataType type) {
    return switch (wanted) {
      case SKETCH ->
          type instanceof BinaryType
              ? null
              : "that is not a sketch, so pass the bytes that bin_sketch returned";
      case NUMBER ->
          type instanceof NumericType
              ? null
              : "pass a number, or for options use bin_fit(bin_sketch(x), options)";
      case VALUE ->
          SparkValues.typeOf(type) != null
              ? null
              : "cannot bin that, so cast it to a number, date, timestamp, text or boolean";
      default -> isText(type) ? null : "pass text";
    };
  }

  private static boolean isText(DataType type) {
    return type instanceof StringType || type instanceof VariantType;
  }
}
