package io.cutpoint.internal.engine.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.reflect.ClassTag;

/**
 * The partial step of an ungrouped aggregation, fed with a scan's column batches. Spark's own
 * operator would first turn them into rows, which costs more than the sketch does. Each task yields
 * the same one row of states as with that operator. Like {@link ScalarCall}, it poses as a case
 * class.
 */
@SuppressWarnings("serial")
public final class BatchAggregateExec extends SparkPlan implements TreeProduct {
  private final Seq<Expression> calls;
  private final Seq<Expression> conditions;
  private final Seq<Attribute> output;
  private final SparkPlan child;

  /**
   * @param conditions what a scanned row must meet: one expression, or none
   */
  public BatchAggregateExec(
      Seq<Expression> calls, Seq<Expression> conditions, Seq<Attribute> output, SparkPlan child) {
    this.calls = calls;
    this.conditions = conditions;
    this.output = output;
    this.child = child;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    Partition task =
        new Partition(Seqs.toList(calls), Seqs.toList(conditions), Seqs.toList(child.output()));
    return child.executeColumnar().mapPartitions(task, false, ClassTag.apply(InternalRow.class));
  }

  @Override
  public String nodeName() {
    return "CutpointBatchAggregate";
  }

  @Override
  public Seq<Attribute> output() {
    return output;
  }

  @Override
  public AttributeSet producedAttributes() {
    return outputSet();
  }

  @Override
  public Partitioning outputPartitioning() {
    return child.outputPartitioning();
  }

  @Override
  public Seq<SparkPlan> children() {
    return Seqs.of(List.of(child));
  }

  @Override
  public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> newChildren) {
    return new BatchAggregateExec(calls, conditions, output, newChildren.head());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BatchAggregateExec that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public List<Object> fields() {
    return List.of(calls, conditions, output, child);
  }

  private record Partition(
      List<Expression> calls, List<Expression> conditions, List<Attribute> scanned)
      implements Function1<Iterator<ColumnarBatch>, Iterator<InternalRow>>, Serializable {
    @Override
    public Iterator<InternalRow> apply(Iterator<ColumnarBatch> batches) {
      return Seqs.of(List.of(SparkFailure.guard(() -> aggregate(batches)))).iterator();
    }

    private InternalRow aggregate(Iterator<ColumnarBatch> batches) {
      BatchReader reader =
          new BatchReader(scanned, conditions.isEmpty() ? null : conditions.get(0));
      List<Inputs> inputs = new ArrayList<>();
      List<Group> groups = new ArrayList<>();
      for (Expression call : calls) {
        inputs.add(new Inputs((AggregateCall) call));
        groups.add(((AggregateCall) call).createAggregationBuffer());
      }
      while (batches.hasNext()) {
        int rows = reader.load(batches.next());
        for (int i = 0; i < groups.size() && rows > 0; i++) {
          if (groups.get(i).admit(inputs.get(i).call(InternalRow.empty()))) {
            groups.get(i).add(rows, reader.columns(inputs.get(i).columns));
          }
        }
      }
      return Group.rowOf(groups);
    }
  }
}
