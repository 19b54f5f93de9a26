package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.AggregateFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Partial$;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.ObjectHashAggregateExec;

/**
 * Replans the partial step of an ungrouped query that has only Cutpoint's aggregates. Their states
 * go through a {@link MergeStatesExec}, and plain columns of a columnar scan, filtered or not, are
 * read by a {@link BatchAggregateExec}. Every other query keeps Spark's operators, with the same
 * result.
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
      if (!(node instanceof ObjectHashAggregateExec partial)
          || !partial.groupingExpressions().isEmpty()
          || partial.aggregateExpressions().isEmpty()
          || !partial.aggregateExpressions().forall(BatchPlanning::isOurPartial)) {
        return node;
      }
      List<AggregateCall> calls =
          Seqs.toList(partial.aggregateExpressions()).stream()
              .map(aggregate -> (AggregateCall) aggregate.aggregateFunction())
              .toList();
      SparkPlan states = inBatchesIfPossible(partial, calls);
      // The final step may count on there being one partition.
      return states.outputPartitioning().numPartitions() == 1
          ? states
          : new MergeStatesExec(
              Seqs.of(calls.stream().map(call -> call.aggregate().kind()).toList()), states);
    }
  }

  private static boolean isOurPartial(AggregateExpression aggregate) {
    return aggregate.mode() instanceof Partial$
        && aggregate.aggregateFunction() instanceof AggregateCall;
  }

  private static SparkPlan inBatchesIfPossible(
      ObjectHashAggregateExec partial, List<AggregateCall> calls) {
    SparkPlan source = partial.child();
    Map<ExprId, Expression> renamed = new HashMap<>();
    if (source instanceof ProjectExec project) {
      for (NamedExpression column : Seqs.toList(project.projectList())) {
        if (column instanceof Alias alias) {
          renamed.put(alias.exprId(), alias.child());
        }
      }
      source =
          renamed.values().stream().allMatch(BatchPlanning::isPlain) ? project.child() : project;
    }
    List<Expression> conditions = List.of();
    if (source instanceof FilterExec filter && filter.condition().deterministic()) {
      conditions = List.of(filter.condition());
      source = filter.child();
    }
    if (source instanceof ColumnarToRowExec rows
        && partial.aggregateExpressions().forall(BatchPlanning::suitsBatches)) {
      SparkPlan batches =
          new BatchAggregateExec(
              Seqs.of(calls.stream().map(call -> onScannedColumns(call, renamed)).toList()),
              Seqs.of(conditions),
              partial.output(),
              rows.child());
      batches.copyTagsFrom(partial);
      return batches;
    }
    return partial;
  }

  private static Expression onScannedColumns(
      Expression expression, Map<ExprId, Expression> renamed) {
    return expression instanceof Attribute column
        ? renamed.getOrDefault(column.exprId(), column)
        : expression.mapChildren(child -> onScannedColumns(child, renamed));
  }

  private static boolean suitsBatches(AggregateExpression aggregate) {
    if (!aggregate.isDistinct()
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
