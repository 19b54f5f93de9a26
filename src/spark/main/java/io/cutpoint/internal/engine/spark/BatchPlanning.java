package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.AggregateFunction;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Partial$;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.ObjectHashAggregateExec;

/**
 * Plans a {@link BatchAggregateExec} where an ungrouped query has only Cutpoint's aggregates, on
 * plain columns of a columnar scan. Every other query keeps Spark's operator, with the same result.
 */
final class BatchPlanning extends ColumnarRule {
  @Override
  public Rule<SparkPlan> postColumnarTransitions() {
    return new Replace();
  }

  private static final class Replace extends Rule<SparkPlan> {
    @Override
    public SparkPlan apply(SparkPlan plan) {
      SparkPlan node = plan.mapChildren(this::apply);
      if (node instanceof ObjectHashAggregateExec partial
          && partial.groupingExpressions().isEmpty()
          && partial.child() instanceof ColumnarToRowExec rows
          && partial.aggregateExpressions().forall(BatchPlanning::suitsBatches)) {
        List<Expression> calls = new ArrayList<>();
        Seqs.toList(partial.aggregateExpressions())
            .forEach(aggregate -> calls.add(aggregate.aggregateFunction()));
        SparkPlan batches = new BatchAggregateExec(Seqs.of(calls), partial.output(), rows.child());
        batches.copyTagsFrom(partial);
        return batches;
      }
      return node;
    }
  }

  private static boolean suitsBatches(AggregateExpression aggregate) {
    if (aggregate.mode() instanceof Partial$
        && !aggregate.isDistinct()
        && aggregate.filter().isEmpty()
        && aggregate.aggregateFunction() instanceof AggregateCall call
        && call.aggregate() != AggregateFunction.MERGE) {
      Inputs inputs = new Inputs(call);
      return inputs.hasOneCall() && inputs.columns.stream().allMatch(BatchPlanning::isPlain);
    }
    return false;
  }

  private static boolean isPlain(Expression column) {
    return column instanceof Attribute || (column instanceof Literal none && none.value() == null);
  }
}
