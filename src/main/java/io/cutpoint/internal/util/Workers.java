package io.cutpoint.internal.util;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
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

  /**
   * Does the work on all cores, so many items at a time, and tells what share is done; NaN if it
   * cannot.
   */
  public static <T> void inShares(
      List<T> work, int size, Consumer<List<T>> action, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    progress.accept(work.size() == 1 ? Double.NaN : 0);
    IntStream.range(0, (work.size() + size - 1) / size)
        .parallel()
        .mapToObj(share -> work.subList(share * size, Math.min(work.size(), (share + 1) * size)))
        .forEach(
            own -> {
              action.accept(own);
              progress.accept(
                  work.size() == 1
                      ? Double.NaN
                      : (double) done.addAndGet(own.size()) / work.size());
            });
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
