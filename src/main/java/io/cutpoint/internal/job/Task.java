package io.cutpoint.internal.job;

import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.scan.ScanRequest;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request of a job, and what the job does with the answer. The tasks of one scan may be
 * answered at the same time, on different threads.
 *
 * @param columns what the request reads besides the target and weight
 * @param filter null if the request is about all rows
 */
public record Task<S extends Scan>(
    List<String> columns, ScanRequest<S> request, @Nullable RowFilter filter, Consumer<S> then) {
  public Task(List<String> columns, ScanRequest<S> request, Consumer<S> then) {
    this(columns, request, null, then);
  }

  /**
   * @param scan one that the request has started
   */
  @SuppressWarnings("unchecked")
  void answer(Scan scan) {
    then.accept((S) scan);
  }
}
