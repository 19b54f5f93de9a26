package io.cutpoint.internal.engine.postgres;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.util.Cancellation;
import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What {@code jvm_thread.c} calls, always from the same thread. */
final class Backend {
  private static final String OUT_OF_MEMORY = "53200";
  private static final String UNDEFINED_FILE = "58P01";
  private static final String INTERNAL_ERROR = "XX000";

  private static final Backend INSTANCE = new Backend(Backend::cancelled);

  private final BooleanSupplier cancelled;
  private final OpenAggregates aggregates = new OpenAggregates();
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
    } catch (CutpointException e) {
      return Reply.failure(e.reason().sqlState(), String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      aggregates.dropAll();
      jobs.keep(0);
      return Reply.failure(
          OUT_OF_MEMORY,
          "the Java heap of "
              + (Heap.most() >> 20)
              + " MB is full; ask for smaller sketches or fewer columns, or raise -Xmx in"
              + " cutpoint.jvm_options (under PL/Java, in pljava.vmoptions) and connect again");
    } catch (NoClassDefFoundError e) {
      return Reply.failure(
          UNDEFINED_FILE,
          "a jar of Cutpoint is missing or damaged ("
              + e
              + "); install the package or run scripts/install-postgres again");
    } catch (RuntimeException | StackOverflowError e) {
      StackTraceElement[] trace = e.getStackTrace();
      return Reply.failure(
          INTERNAL_ERROR,
          "a fault in Cutpoint: " + e + (trace.length > 0 ? " at " + trace[0] : ""));
    }
  }

  private Reply dispatch(CallFields request) {
    String operation = request.text();
    return switch (operation) {
      case "fold" -> aggregates.fold(request);
      case "score_table" -> ScoreTables.table(request);
      case "score_text" -> ScoreTables.text(request);
      case "job_begin" -> jobs.begin(request);
      case "job_next" -> jobs.next(request);
      case "job_rows" -> jobs.rows(request);
      case "job_complete" -> jobs.complete(request);
      case "job_drop" -> jobs.drop(request);
      case "refuse_varying_constants" -> throw Call.varies();
      default -> FunctionCalls.byName(operation, request);
    };
  }
}
