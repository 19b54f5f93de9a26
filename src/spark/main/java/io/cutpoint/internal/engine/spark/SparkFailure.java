package io.cutpoint.internal.engine.spark;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Cancellation;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.SparkThrowable;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * A {@link CutpointException} as Spark reports its own errors: with a condition and an SQLSTATE,
 * and not buried in "Job aborted". PySpark knows the superclass, and so prints no Java stack.
 */
final class SparkFailure extends IllegalArgumentException implements SparkThrowable {
  private static final long serialVersionUID = 1L;

  private final CutpointException.Reason reason;

  SparkFailure(CutpointException cause) {
    super(cause.getMessage(), cause);
    this.reason = cause.reason();
  }

  /** Runs work in the core, which stops if this thread's task is killed. */
  static <T extends @Nullable Object> T guard(Supplier<T> work) {
    TaskContext task = TaskContext.get();
    BooleanSupplier outer = Cancellation.watch(task == null ? null : task::isInterrupted);
    try {
      return work.get();
    } catch (CutpointException e) {
      throw new SparkFailure(e);
    } finally {
      Cancellation.watch(outer);
    }
  }

  @Override
  public String getCondition() {
    return "CUTPOINT_" + reason.name();
  }

  @Override
  public String getSqlState() {
    return reason.sqlState();
  }
}
