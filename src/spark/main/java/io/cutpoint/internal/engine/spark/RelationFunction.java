package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.util.Errors;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * A function that names a relation. It needs the session, which executors lack, so {@link
 * DriverCalls} runs it while its query is planned.
 */
record RelationFunction(String name) implements Computation.Plain {
  @Override
  public DataType resultType() {
    return DataTypes.StringType;
  }

  /** Reached where {@link DriverCalls} could not find the arguments, or came too late. */
  @Override
  public @Nullable Object apply(Arguments given) {
    Option<SparkSession> session = SparkSession.getActiveSession();
    if (TaskContext.get() == null && session.isDefined()) {
      // Spark computes a select list over rows in the driver's memory before any rule of ours.
      return run(new SessionTables(session.get()), given);
    }
    throw Errors.invalid(
        name
            + " runs on the driver, which cannot know its arguments here; call it in the select list of a batch query, and store the result");
  }

  @Nullable String run(SessionTables tables, Arguments named) {
    SqlFunction function = Catalogue.named(name);
    int position = function.signature().relationPosition();
    String relation = named.textOrNull(position);
    if (relation == null) {
      return null;
    }
    Arguments given = named.with(position, tables.source(relation));
    if (function instanceof SqlFunction.Scanning scanning) {
      Job job = scanning.job(given);
      return job == null ? null : tables.relation(relation).run(job);
    } else if (function instanceof SqlFunction.Statement statement) {
      String sql = statement.sql(given);
      if (sql != null) {
        tables.createView(sql);
      }
      return sql == null ? null : given.textOrNull(0);
    }
    return (String) ((SqlFunction.Scalar) function).apply(given);
  }
}
