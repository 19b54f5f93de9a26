package io.cutpoint.internal.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.spark.LocalSpark;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class CancellationTest {
  private static final CountDownLatch STARTED = new CountDownLatch(1);
  private static final CountDownLatch STOPPED = new CountDownLatch(1);

  /** Spark does not interrupt a killed task's thread unless the job asks it to. */
  @Test
  void theCoreSeesThatItsTaskWasKilled() throws InterruptedException {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(LocalSpark.newSession().sparkContext());
    JavaFutureAction<Void> job =
        context
            .parallelize(List.of(1), 1)
            .foreachAsync(row -> SparkFailure.guard(CancellationTest::solveUntilCancelled));
    assertThat(STARTED.await(1, TimeUnit.MINUTES)).isTrue();
    assertThat(STOPPED.getCount()).isOne();

    job.cancel(false);

    assertThat(STOPPED.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private static boolean solveUntilCancelled() {
    STARTED.countDown();
    while (!Cancellation.requested()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
    STOPPED.countDown();
    return true;
  }
}
