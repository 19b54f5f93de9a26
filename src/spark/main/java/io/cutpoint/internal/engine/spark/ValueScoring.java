package io.cutpoint.internal.engine.spark;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A function that scores one value, such as {@code bin_woe}. */
record ValueScoring(Output output, boolean ofPair) implements Computation {
  private SqlFunction.Scoring function() {
    return new SqlFunction.Scoring(output, ofPair);
  }

  @Override
  public String name() {
    return function().signature().name();
  }

  @Override
  public DataType resultType() {
    return SparkTypes.of(function().result());
  }

  @Override
  public Function<@Nullable Object[], @Nullable Object> open(List<DataType> argumentTypes) {
    ValueType type = Objects.requireNonNull(SparkValues.typeOf(argumentTypes.get(1)));
    ValueType second =
        ofPair ? Objects.requireNonNull(SparkValues.typeOf(argumentTypes.get(2))) : type;
    TextCache<Scorer> scorers = new TextCache<>(function()::scorer);
    return values -> {
      Object model = values[0];
      try {
        String ofClass = output.isByClass() ? classOf(argumentTypes.get(2), values[2]) : "";
        if (model == null || ofClass == null) {
          return null;
        }
        Scorer scorer = scorers.get(model);
        ModelBin bin = binOf(scorer.inputs().get(0), type, values[1]);
        if (ofPair) {
          bin = scorer.binOfInputs(List.of(bin, binOf(scorer.inputs().get(1), second, values[2])));
        }
        return SparkValues.toSpark(
            output.isByClass()
                ? Lookup.of(output, scorer.variable(), ofClass).of(bin)
                : output.of(bin));
      } catch (CutpointException e) {
        throw new SparkFailure(e);
      }
    };
  }

  private static @Nullable String classOf(DataType sparkType, @Nullable Object name) {
    ValueType type = Objects.requireNonNull(SparkValues.typeOf(sparkType));
    return name == null || type == ValueType.TEXT
        ? SparkValues.textOf(name)
        : Values.text(type, SparkValues.numberOf(type, name));
  }

  private static ModelBin binOf(Scorer scorer, ValueType type, @Nullable Object x) {
    return type == ValueType.TEXT
        ? scorer.binOfText(SparkValues.textOf(x))
        : scorer.binOf(type, SparkValues.numberOf(type, x));
  }
}
