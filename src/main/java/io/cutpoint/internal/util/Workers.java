package io.cutpoint.internal.util;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs pieces of work on other threads while their owner goes on. The owner waits once a few are
 * queued, so that what they hold does not pile up. Closing cancels what is left.
 */
public final class Workers implements AutoCloseable {
  private static final int MOST_WAITING = 8;
  private static final long POLL_MILLIS = 20;

  private final @Nullable ExecutorService threads;
  private final Deque<Future<?>> open = new ArrayDeque<>();
  private final int most;

  /**
   * @param count of the threads; with none, work is done at once by the owner
   */
  public Workers(int count) {
    most = count + MOST_WAITING;
    threads = count == 0 ? null : Executors.newFixedThreadPool(count, Workers::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "cutpoint worker");
    thread.setDaemon(true);
    return thread;
  }

  /** May throw what earlier work has thrown. */
  public void submit(Runnable work) {
    if (threads == null) {
      work.run();
      return;
    }
    synchronized (open) {
      awaitAllBut(most);
      open.add(threads.submit(work));
    }
  }

  /** Waits for all work, and throws what the earliest that failed has thrown. */
  public void await() {
    synchronized (open) {
      awaitAllBut(0);
    }
  }

  private void awaitAllBut(int left) {
    while (open.size() > left) {
      // Only the owner's thread hears of a cancelled statement.
      Cancellation.check();
      try {
        open.element().get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        open.remove();
      } catch (TimeoutException stillAtWork) {
        // Time to look for a cancellation again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) Objects.requireNonNull(e.getCause());
      }
    }
  }

  /** For short pieces of work, whose memory is needed again. */
  public void closeAndWait() {
    close();
    try {
      if (threads != null) {
        threads.awaitTermination(1, TimeUnit.MINUTES);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    if (threads != null) {
      threads.shutdownNow();
    }
  }
}
