package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.Call;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.execution.SparkPlan;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.reflect.ClassTag;

/**
 * Merges the partial states of an ungrouped aggregation in many tasks, where Spark would send them
 * all to one. Each aggregate's states meet in one lane, or in several if the aggregates are few.
 * The rows that come out are partial states again, so Spark's final step is left a few to merge.
 * Like {@link ScalarCall}, it poses as a case class.
 */
@SuppressWarnings("serial")
public final class MergeStatesExec extends SparkPlan implements TreeProduct {
  /** With fewer scan tasks, or fewer states in all, another stage costs more than it saves. */
  private static final int LEAST_TASKS = 8;

  private static final int LEAST_STATES = 128;

  private final Seq<Call.Kind> kinds;
  private final SparkPlan child;

  /**
   * @param child yields rows with one state for each of these kinds of aggregate
   */
  public MergeStatesExec(Seq<Call.Kind> kinds, SparkPlan child) {
    this.kinds = kinds;
    this.child = child;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    RDD<InternalRow> partial = child.execute();
    int tasks = partial.getNumPartitions();
    if (tasks < LEAST_TASKS || (long) tasks * kinds.size() < LEAST_STATES) {
      return partial;
    }
    // So many lanes give each of their tasks about as many states as the final one.
    int lanes = (int) Math.max(1, Math.sqrt((double) tasks / kinds.size()));
    return JavaRDD.fromRDD(partial, ClassTag.apply(InternalRow.class))
        .flatMapToPair(new Deal(lanes))
        .partitionBy(new HashPartitioner(Math.min(tasks, lanes * kinds.size())))
        .mapPartitions(new Merge(Seqs.toList(kinds)))
        .rdd();
  }

  @Override
  public String nodeName() {
    return "CutpointMergeStates";
  }

  @Override
  public Seq<Attribute> output() {
    return child.output();
  }

  @Override
  public Seq<SparkPlan> children() {
    return Seqs.of(List.of(child));
  }

  @Override
  public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> newChildren) {
    return new MergeStatesExec(kinds, newChildren.head());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MergeStatesExec that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public List<Object> fields() {
    return List.of(kinds, child);
  }

  /** Keys each state by its lane and its aggregate. */
  private record Deal(int lanes) implements PairFlatMapFunction<InternalRow, Integer, byte[]> {
    @Override
    public Iterator<Tuple2<Integer, byte[]>> call(InternalRow row) {
      int first = TaskContext.getPartitionId() % lanes * row.numFields();
      List<Tuple2<Integer, byte[]>> states = new ArrayList<>();
      for (int i = 0; i < row.numFields(); i++) {
        states.add(new Tuple2<>(first + i, row.getBinary(i)));
      }
      return states.iterator();
    }
  }

  /** The aggregates that other tasks merge get the state of no rows. */
  private record Merge(List<Call.Kind> kinds)
      implements FlatMapFunction<Iterator<Tuple2<Integer, byte[]>>, InternalRow> {
    @Override
    public Iterator<InternalRow> call(Iterator<Tuple2<Integer, byte[]>> states) {
      return List.of(SparkFailure.guard(() -> merge(states))).iterator();
    }

    private InternalRow merge(Iterator<Tuple2<Integer, byte[]>> states) {
      List<Group> groups = kinds.stream().map(Group::new).toList();
      while (states.hasNext()) {
        Tuple2<Integer, byte[]> state = states.next();
        int aggregate = state._1() % kinds.size();
        groups.get(aggregate).merge(Group.fromBytes(kinds.get(aggregate), state._2()));
      }
      return Group.rowOf(groups);
    }
  }
}
