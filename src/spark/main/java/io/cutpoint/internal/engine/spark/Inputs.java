package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.AggregateFunction;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.SqlType;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.ScalarSubquery;
import org.jspecify.annotations.Nullable;

/** An aggregate's arguments, parted into columns and constants. Not thread-safe. */
final class Inputs {
  final List<Expression> columns = new ArrayList<>();
  private final List<Expression> constants = new ArrayList<>();
  private final ArgumentMemo<Call> calls;
  private final boolean oneCall;
  private @Nullable Call theCall;

  Inputs(AggregateCall aggregate) {
    List<Expression> arguments = Seqs.toList(aggregate.children());
    AggregateFunction function = aggregate.aggregate();
    List<Parameter> parameters = SparkTypes.check(function, SparkValues.typesOf(arguments));
    List<Parameter> constantParameters = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.type() == SqlType.VALUE || parameter.type() == SqlType.SKETCH) {
        columns.add(arguments.get(i));
      } else {
        constants.add(arguments.get(i));
        constantParameters.add(parameter);
      }
    }
    calls = new ArgumentMemo<Call>(constantParameters, given -> function.call(given.values()));
    oneCall = constants.stream().allMatch(Inputs::readsNoRow);
  }

  /** Whether the constants are the same for every group, so that any row gives the same call. */
  boolean hasOneCall() {
    return oneCall;
  }

  /** Null if the result is NULL whatever the rows hold. */
  @Nullable Call call(InternalRow row) {
    if (theCall != null) {
      return theCall;
    }
    @Nullable Object[] values = new Object[constants.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = constants.get(i).eval(row);
    }
    Call call = calls.apply(values);
    theCall = oneCall ? call : null;
    return call;
  }

  private static boolean readsNoRow(Expression expression) {
    return expression.deterministic()
        && expression
            .collectLeaves()
            .forall(leaf -> leaf.foldable() || leaf instanceof ScalarSubquery);
  }
}
