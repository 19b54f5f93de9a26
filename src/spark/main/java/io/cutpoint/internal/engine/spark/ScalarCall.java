package io.cutpoint.internal.engine.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/**
 * A call of a {@link Computation} in a query plan. It generates code, so that it does not take the
 * rest of its stage out of Spark's compiled pipeline. Catalyst copies nodes by reflection, as if
 * they were Scala case classes: hence the public constructor and the product methods.
 */
@SuppressWarnings("serial")
public final class ScalarCall extends Expression implements Serializable, TreeProduct {
  private final Computation scalar;
  private final Seq<Expression> children;
  private transient @Nullable Evaluator interpreter;

  public ScalarCall(Computation scalar, Seq<Expression> children) {
    this.scalar = scalar;
    this.children = children;
  }

  Computation scalar() {
    return scalar;
  }

  @Override
  public Seq<Expression> children() {
    return children;
  }

  @Override
  public DataType dataType() {
    return scalar.resultType();
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public boolean foldable() {
    return !(scalar instanceof RelationFunction) && children.forall(Expression::foldable);
  }

  @Override
  public String prettyName() {
    return scalar.name();
  }

  @Override
  public synchronized @Nullable Object eval(InternalRow row) {
    if (interpreter == null) {
      interpreter = newEvaluator();
    }
    @Nullable Object[] values = new Object[children.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = children.apply(i).eval(row);
    }
    return interpreter.apply(values);
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode target) {
    String values = context.freshName("values");
    StringBuilder code = new StringBuilder();
    code.append("Object[] " + values + " = new Object[" + children.size() + "];\n");
    for (int i = 0; i < children.size(); i++) {
      ExprCode child = children.apply(i).genCode(context);
      code.append(child.code()).append('\n');
      code.append("if (!" + child.isNull() + ") " + values + "[" + i + "] = " + child.value());
      code.append(";\n");
    }
    String function = context.addReferenceObj("cutpoint", newEvaluator(), Function.class.getName());
    String result = context.freshName("result");
    DataType type = dataType();
    code.append("Object " + result + " = " + function + ".apply(" + values + ");\n");
    code.append("boolean " + target.isNull() + " = " + result + " == null;\n");
    code.append(CodeGenerator.javaType(type) + " " + target.value() + " = ");
    code.append(CodeGenerator.defaultValue(type, false) + ";\n");
    code.append("if (!" + target.isNull() + ") " + target.value() + " = ");
    code.append("(" + CodeGenerator.boxedType(type) + ") " + result + ";");
    CodeBlock block = new CodeBlock(Seqs.of(List.of(code.toString())), Seqs.empty());
    return new ExprCode(block, target.isNull(), target.value());
  }

  @Override
  public Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
    return new ScalarCall(scalar, newChildren);
  }

  @Override
  public List<Object> fields() {
    return List.of(scalar, children);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScalarCall that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return Objects.hash(prettyName(), children);
  }

  @Override
  public String toString() {
    return children.mkString(prettyName() + "(", ", ", ")");
  }

  private Evaluator newEvaluator() {
    return new Evaluator(scalar, SparkValues.typesOf(Seqs.toList(children)));
  }

  /** Travels with generated code. Each task gets its own copy, and opens the scalar there. */
  private static final class Evaluator
      implements Function<@Nullable Object[], @Nullable Object>, Serializable {
    private final Computation scalar;
    private final List<DataType> types;
    private transient @Nullable Function<@Nullable Object[], @Nullable Object> opened;

    Evaluator(Computation scalar, List<DataType> types) {
      this.scalar = scalar;
      this.types = types;
    }

    @Override
    public @Nullable Object apply(@Nullable Object[] values) {
      if (opened == null) {
        opened = scalar.open(types);
      }
      return opened.apply(values);
    }
  }
}
