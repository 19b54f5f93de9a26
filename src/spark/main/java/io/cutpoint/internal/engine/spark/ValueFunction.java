package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.SqlFunction;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A scalar function, or a table function as an array of structs for {@code inline} to unnest. */
record ValueFunction(String name) implements Computation.Plain {
  @Override
  public DataType resultType() {
    if (!(Catalogue.named(name) instanceof SqlFunction.Rows table)) {
      return SparkTypes.of(scalar().result());
    }
    StructType row = new StructType();
    for (Parameter column : table.columns()) {
      row = row.add(column.name(), SparkTypes.of(column.type()));
    }
    return DataTypes.createArrayType(row, false);
  }

  @Override
  public @Nullable Object apply(Arguments given) {
    if (!(Catalogue.named(name) instanceof SqlFunction.Rows table)) {
      return scalar().apply(given);
    }
    return new GenericArrayData(
        table.apply(given).stream()
            .map(row -> new GenericInternalRow(row.stream().map(SparkValues::toSpark).toArray()))
            .toArray());
  }

  private SqlFunction.Scalar scalar() {
    return (SqlFunction.Scalar) Catalogue.named(name);
  }
}
