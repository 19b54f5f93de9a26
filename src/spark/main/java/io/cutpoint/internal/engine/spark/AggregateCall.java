package io.cutpoint.internal.engine.spark;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.function.AggregateFunction;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** A call of an aggregate in a query plan. Like {@link ScalarCall}, it poses as a case class. */
@SuppressWarnings("serial")
public final class AggregateCall extends TypedImperativeAggregate<Group>
    implements Serializable, TreeProduct {
  private final AggregateFunction aggregate;
  private final Seq<Expression> children;
  private final int mutableOffset;
  private final int inputOffset;

  /** Each task deserializes a plan of its own, so no two threads share this. */
  private transient @Nullable RowReader reader;

  public AggregateCall(
      AggregateFunction aggregate, Seq<Expression> children, int mutableOffset, int inputOffset) {
    this.aggregate = aggregate;
    this.children = children;
    this.mutableOffset = mutableOffset;
    this.inputOffset = inputOffset;
  }

  AggregateFunction aggregate() {
    return aggregate;
  }

  @Override
  public Group createAggregationBuffer() {
    return new Group(aggregate.kind());
  }

  @Override
  public Group update(Group group, InternalRow row) {
    if (reader == null) {
      reader = new RowReader(new Inputs(this));
    }
    try {
      if (aggregate == AggregateFunction.MERGE) {
        reader.readSketch(row, group);
      } else {
        reader.readValues(row, group);
      }
      return group;
    } catch (CutpointException e) {
      throw new SparkFailure(e);
    }
  }

  @Override
  public Group merge(Group group, Group other) {
    return SparkFailure.guard(
        () -> {
          group.merge(other);
          return group;
        });
  }

  @Override
  public @Nullable Object eval(Group group) {
    return SparkValues.toSpark(SparkFailure.<@Nullable Object>guard(group::result));
  }

  @Override
  public byte[] serialize(Group group) {
    return SparkFailure.guard(group::toBytes);
  }

  @Override
  public Group deserialize(byte[] bytes) {
    return SparkFailure.guard(() -> Group.fromBytes(aggregate.kind(), bytes));
  }

  @Override
  public DataType dataType() {
    return aggregate.kind().returnsModel() ? DataTypes.StringType : DataTypes.BinaryType;
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public String prettyName() {
    return aggregate.signature().name();
  }

  @Override
  public Seq<Expression> children() {
    return children;
  }

  @Override
  public int mutableAggBufferOffset() {
    return mutableOffset;
  }

  @Override
  public int inputAggBufferOffset() {
    return inputOffset;
  }

  @Override
  public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
    return new AggregateCall(aggregate, children, offset, inputOffset);
  }

  @Override
  public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
    return new AggregateCall(aggregate, children, mutableOffset, offset);
  }

  @Override
  public Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
    return new AggregateCall(aggregate, newChildren, mutableOffset, inputOffset);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AggregateCall that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return Objects.hash(aggregate.name(), children);
  }

  @Override
  public String toAggString(boolean distinct) {
    return children.mkString(prettyName() + (distinct ? "(distinct " : "("), ", ", ")");
  }

  @Override
  public String toString() {
    return toAggString(false);
  }

  @Override
  public List<Object> fields() {
    return List.of(aggregate, children, mutableOffset, inputOffset);
  }
}
