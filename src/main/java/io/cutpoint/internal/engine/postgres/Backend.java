package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.util.Cancellation;
import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What {@code jvm_thread.c} calls, always from the same thread. */
final class Backend {
  private static final Backend INSTANCE = new Backend(Backend::cancelled);

  private final BooleanSupplier cancelled;
  private final OpenAggregates aggregates = new OpenAggregates();
  private final OpenBatches batches = new OpenBatches();
  private final OpenJobs jobs = new OpenJobs();

  Backend(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  private static native boolean cancelled();

  static void start(String libraryDir) {
    System.setProperty("cutpoint.ortools.dir", libraryDir + "/ortools");
  }

  /** The buffers are the server's memory, and are valid only during the call. */
  static byte[] @Nullable [] call(@Nullable ByteBuffer[] fields) {
    return INSTANCE.answer(new CallFields(fields)).fields();
  }

  Reply answer(CallFields request) {
    try {
      return Cancellation.watching(cancelled, () -> dispatch(request));
    } catch (OutOfMemoryError e) {
      aggregates.dropAll();
      jobs.keep(0);
      return Reply.failure(e);
    } catch (RuntimeException | NoClassDefFoundError | StackOverflowError e) {
      return Reply.failure(e);
    }
  }

  private Reply dispatch(CallFields request) {
    String operation = request.text();
    return switch (operation) {
      case "fold" -> aggregates.fold(request);
      case "batch_swap" -> batches.swap(request);
      case "batch_drop" -> batches.drop(request);
      case "score_table" -> ScoreTables.table(request);
      case "score_text" -> ScoreTables.text(request);
      case "job_begin" -> jobs.begin(request);
      case "job_next" -> jobs.next(request);
      case "job_rows" -> jobs.rows(request);
      case "job_aggregates" -> jobs.aggregates(request);
      case "job_complete" -> jobs.complete(request);
      case "job_drop" -> jobs.drop(request);
      case "refuse_varying_constants" -> throw Call.varies();
      default -> FunctionCalls.byName(operation, request);
    };
  }
}
