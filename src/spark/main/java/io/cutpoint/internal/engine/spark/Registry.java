package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.AggregateFunction;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.Signature;
import io.cutpoint.internal.function.SqlFunction;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.expressions.Inline;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import scala.Function1;
import scala.Option;
import scala.Tuple3;
import scala.collection.immutable.Seq;

/** Tells a session about every function and rule. */
public final class Registry {
  private Registry() {}

  public static void install(SparkSessionExtensions session) {
    for (SqlFunction function : Catalogue.all()) {
      if (function instanceof SqlFunction.Rows) {
        // Like explode, a table function also works in a select list and after LATERAL VIEW.
        session.injectFunction(
            entry(function.signature(), arguments -> new Inline(call(function, arguments))));
        session.injectTableFunction(
            entry(function.signature(), arguments -> scan(function, arguments)));
      } else {
        session.injectFunction(entry(function.signature(), arguments -> call(function, arguments)));
      }
    }
    session.injectOptimizerRule(DriverCalls::new);
    session.injectColumnar(ignored -> new BatchPlanning());
  }

  private static Expression call(SqlFunction function, Seq<Expression> arguments) {
    SparkTypes.check(function, SparkValues.typesOf(Seqs.toList(arguments)));
    if (function instanceof AggregateFunction aggregate) {
      return new AggregateCall(aggregate, arguments.toVector(), 0, 0);
    } else if (function instanceof SqlFunction.Scoring scoring) {
      return new ScalarCall(
          new ValueScoring(scoring.output(), scoring.ofPair()), arguments.toVector());
    }
    String name = function.signature().name();
    boolean readsRelation = function.signature().relationPosition() >= 0;
    return new ScalarCall(
        readsRelation ? new RelationFunction(name) : new ValueFunction(name), arguments.toVector());
  }

  private static LogicalPlan scan(SqlFunction table, Seq<Expression> arguments) {
    return new Generate(
        new Inline(call(table, arguments)),
        Seqs.empty(),
        false,
        Option.empty(),
        Seqs.empty(),
        new OneRowRelation());
  }

  private static <T>
      Tuple3<FunctionIdentifier, ExpressionInfo, Function1<Seq<Expression>, T>> entry(
          Signature signature, Function1<Seq<Expression>, T> builder) {
    String name = signature.name();
    ExpressionInfo info =
        new ExpressionInfo(
            Registry.class.getName(), null, name, signature.usage(), "", "", "", "", "", "", "");
    return new Tuple3<>(
        new FunctionIdentifier(name),
        info,
        arguments -> SparkFailure.guard(() -> builder.apply(arguments)));
  }
}
