package io.cutpoint.internal.engine.spark;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.classic.Dataset;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * An optimizer rule that runs each {@link RelationFunction} on the driver, and puts its result in
 * the plan. Arguments that come from columns or subqueries are fetched by a query of their own.
 */
final class DriverCalls extends Rule<LogicalPlan> {
  private static final int MOST_CALLS = 1000;

  private final SparkSession session;

  DriverCalls(SparkSession session) {
    this.session = session;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return new Rewrite().of(plan);
  }

  /** One walk over a plan. The optimizer copies expressions, so equal calls share a result. */
  private final class Rewrite {
    private final Map<RelationFunction, Map<Arguments, @Nullable String>> results = new HashMap<>();

    LogicalPlan of(LogicalPlan plan) {
      LogicalPlan node = plan.mapChildren(this::of);
      return node.expressions().exists(expression -> expression.exists(DriverCalls::isDriverCall))
          ? node.mapExpressions(expression -> of(expression, node))
          : node;
    }

    private Expression of(Expression expression, LogicalPlan node) {
      Expression inner = expression.mapChildren(child -> of(child, node));
      if (inner instanceof ScalarCall call && call.scalar() instanceof RelationFunction function) {
        LogicalPlan query = argumentsQuery(call, node);
        if (query != null) {
          return SparkFailure.guard(() -> answer(function, call, query));
        }
      }
      return inner;
    }

    private Expression answer(RelationFunction function, ScalarCall call, LogicalPlan query) {
      Map<Arguments, @Nullable String> known =
          results.computeIfAbsent(function, key -> new HashMap<>());
      Map<List<@Nullable Object>, @Nullable String> answers = new HashMap<>();
      for (Arguments arguments : argumentsOf(call, query)) {
        if (!known.containsKey(arguments)) {
          known.put(arguments, function.run(new SessionTables(session), arguments));
        }
        answers.put(arguments.values(), known.get(arguments));
      }
      return answers.size() == 1
          ? new Literal(SparkValues.toSpark(answers.values().iterator().next()), call.dataType())
          : new ScalarCall(new Answers(function, answers), call.children());
    }
  }

  private static boolean isDriverCall(Expression expression) {
    return expression instanceof ScalarCall call && call.scalar() instanceof RelationFunction;
  }

  /** A query for the arguments that a call will meet, or null if they cannot be known yet. */
  private static @Nullable LogicalPlan argumentsQuery(ScalarCall call, LogicalPlan node) {
    if (call.exists(part -> part instanceof OuterReference)) {
      return null;
    }
    List<NamedExpression> select = new ArrayList<>();
    for (Expression argument : Seqs.toList(call.children())) {
      select.add(
          new Alias(
              argument,
              "argument" + select.size(),
              NamedExpression.newExprId(),
              Seqs.empty(),
              Option.empty(),
              Seqs.empty()));
    }
    boolean aggregates = call.exists(part -> part instanceof AggregateExpression);
    if (call.references().isEmpty() && !aggregates) {
      return new Project(Seqs.of(select), new OneRowRelation());
    } else if (node.children().size() != 1 || node.isStreaming()) {
      return null;
    } else if (aggregates && node instanceof Aggregate grouped) {
      return new Aggregate(
          grouped.groupingExpressions(), Seqs.of(select), grouped.child(), Option.empty());
    }
    return new Project(Seqs.of(select), node.children().head());
  }

  private List<Arguments> argumentsOf(ScalarCall call, LogicalPlan query) {
    List<@Nullable Object> values = new ArrayList<>();
    if (call.children().forall(Expression::foldable)) {
      Seqs.toList(call.children()).forEach(part -> values.add(SparkValues.textOf(part.eval(null))));
      return List.of(new Arguments(values, Dialects.SPARK));
    }
    // The plan is past analysis, and partly optimized in ways that the analyzer would refuse.
    query.setAnalyzed();
    List<Row> rows =
        Dataset.ofRows((org.apache.spark.sql.classic.SparkSession) session, query)
            .selectExpr(asText(call.children().size()))
            .distinct()
            .takeAsList(MOST_CALLS + 1);
    if (rows.size() > MOST_CALLS) {
      throw Errors.limit(
          call.prettyName()
              + " would run for more than "
              + MOST_CALLS
              + " different rows; filter them, or fit by group with an aggregate");
    }
    return rows.stream().map(DriverCalls::toArguments).toList();
  }

  private static String[] asText(int arguments) {
    String[] casts = new String[arguments];
    for (int i = 0; i < arguments; i++) {
      casts[i] = "CAST(argument" + i + " AS STRING)";
    }
    return casts;
  }

  private static Arguments toArguments(Row row) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      values.add(row.get(i));
    }
    return new Arguments(values, Dialects.SPARK);
  }

  /** The results of one call, by its arguments. */
  private record Answers(
      RelationFunction function, Map<List<@Nullable Object>, @Nullable String> byArguments)
      implements Computation.Plain {
    @Override
    public String name() {
      return function.name();
    }

    @Override
    public DataType resultType() {
      return DataTypes.StringType;
    }

    @Override
    public @Nullable Object apply(Arguments given) {
      if (!byArguments.containsKey(given.values())) {
        throw new CutpointException(
            CutpointException.Reason.DATA_CHANGED,
            "the arguments of "
                + name()
                + " changed while its query ran; store them in a table first");
      }
      return byArguments.get(given.values());
    }
  }
}
