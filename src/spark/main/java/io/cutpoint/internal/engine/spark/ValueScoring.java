package io.cutpoint.internal.engine.spark;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.function.Models;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Output;
import io.cutpoint.internal.model.Scorer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A function that scores one value, such as {@code bin_woe}. */
record ValueScoring(Output output) implements Computation {
  @Override
  public String name() {
    return new SqlFunction.Scoring(output).signature().name();
  }

  @Override
  public DataType resultType() {
    return SparkTypes.of(new SqlFunction.Scoring(output).result());
  }

  @Override
  public Function<@Nullable Object[], @Nullable Object> open(List<DataType> argumentTypes) {
    ValueType type = Objects.requireNonNull(SparkValues.typeOf(argumentTypes.get(1)));
    TextCache<Scorer> scorers = new TextCache<>(model -> Models.scorer(model, output));
    return values -> {
      Object model = values[0];
      try {
        return model == null
            ? null
            : SparkValues.toSpark(output.of(binOf(scorers.get(model), type, values[1])));
      } catch (CutpointException e) {
        throw new SparkFailure(e);
      }
    };
  }

  private static ModelBin binOf(Scorer scorer, ValueType type, @Nullable Object x) {
    return type == ValueType.TEXT
        ? scorer.binOfText(SparkValues.textOf(x))
        : scorer.binOf(type, SparkValues.numberOf(type, x));
  }
}
