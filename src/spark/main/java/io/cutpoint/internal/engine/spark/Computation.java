package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.function.Catalogue;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** What a {@link ScalarCall} computes. Two that are equal compute the same. */
interface Computation extends Serializable {
  /** Of the catalogue's function. */
  String name();

  DataType resultType();

  /** A function from Spark's values to Spark's value, for one thread to call on many rows. */
  Function<@Nullable Object[], @Nullable Object> open(List<DataType> argumentTypes);

  /** A computation that needs only its arguments' Java values. */
  interface Plain extends Computation {
    @Nullable Object apply(Arguments arguments);

    @Override
    default Function<@Nullable Object[], @Nullable Object> open(List<DataType> argumentTypes) {
      return new ArgumentMemo<Object>(
          Catalogue.named(name()).signature().parameters(),
          arguments -> SparkValues.toSpark(apply(arguments)));
    }
  }
}
