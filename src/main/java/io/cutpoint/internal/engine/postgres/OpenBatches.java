package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the states of a {@code GROUP BY} in batches, for {@code batch_node.c}. Threads work on a
 * batch while the server passes on the one before.
 */
final class OpenBatches {
  private final Map<Integer, Open> byNode = new HashMap<>();

  private static final class Open {
    final int helpers;
    final Workers workers;
    Batch batch = new Batch(List.of());

    Open(int helpers) {
      this.helpers = helpers;
      workers = new Workers(helpers);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Unfinished(int want, byte[] state) {
    /** Null if the heap was full, which other threads' fits may be to blame for. */
    @Nullable Reply finish(boolean isAlone) {
      try {
        return Reply.success().bytes(OpenAggregates.finish(state, want));
      } catch (OutOfMemoryError e) {
        return isAlone ? Reply.failure(e).bytes(null) : null;
      } catch (RuntimeException | NoClassDefFoundError | VirtualMachineError e) {
        return Reply.failure(e).bytes(null);
      }
    }
  }

  private static final class Batch {
    final List<Unfinished> states;
    final @Nullable Reply[] answers;
    final AtomicInteger taken = new AtomicInteger();

    Batch(List<Unfinished> states) {
      this.states = states;
      answers = new Reply[states.size()];
    }

    /** Finishes states until none is left. Several threads may do so at once. */
    void work() {
      for (int i = taken.getAndIncrement(); i < answers.length; i = taken.getAndIncrement()) {
        Cancellation.check();
        answers[i] = states.get(i).finish(false);
      }
    }

    /** Once no thread works on it. */
    Reply reply() {
      Reply reply = Reply.success();
      for (int i = 0; i < answers.length; i++) {
        reply.nested(
            Objects.requireNonNull(answers[i] != null ? answers[i] : states.get(i).finish(true)));
      }
      return reply;
    }
  }

  /** Starts on a node's next batch, and answers with a reply for each state of its last. */
  Reply swap(CallFields in) {
    int node = in.integer();
    int threads = in.integer();
    List<Unfinished> states = new ArrayList<>();
    while (in.hasMore()) {
      states.add(new Unfinished(in.integer(), in.bytes()));
    }
    Open open = byNode.get(node);
    if (open == null) {
      // The threads are the session's allowance, so a second node gets none.
      boolean hasThreads = byNode.values().stream().allMatch(other -> other.helpers == 0);
      open = new Open(hasThreads ? Resources.ofThisProcess().withAtMost(threads).threads() - 1 : 0);
      byNode.put(node, open);
    }
    Batch last = open.batch;
    last.work();
    open.workers.await();
    Reply reply = last.reply();
    open.batch = new Batch(states);
    for (int i = 0; i < Math.min(open.helpers, states.size() - 1); i++) {
      open.workers.submit(open.batch::work);
    }
    if (states.isEmpty()) {
      close(node);
    }

    return reply;
  }

  Reply drop(CallFields in) {
    close(in.integer());
    return Reply.success();
  }

  private void close(int node) {
    Open open = byNode.remove(node);
    if (open != null) {
      // The backend may be about to exit, which a thread inside CP-SAT would not survive.
      open.workers.closeAndWait();
    }
  }
}
