package io.cutpoint.internal.job;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.scan.PassScan;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/**
 * Runs passes in this process, over rows that arrive in batches. With threads, the passes work
 * through one batch while their owner fetches the next.
 */
public final class LocalScan implements AutoCloseable {
  /** Shares of the passes for each thread, so that none waits long for another. */
  private static final int SHARES_FOR_A_THREAD = 4;

  private final List<JobRunner.Pass> passes;
  private final List<String> names;
  private final List<PassScan> scans;
  private final Workers workers;
  private final int share;

  /** Rows that can be read again and again. */
  public interface Batches<E extends Exception> {
    /** Gives the consumer these columns of each batch, and its number of rows. */
    void read(List<String> columns, ObjIntConsumer<List<Column>> consumer) throws E;
  }

  /**
   * Starts the passes of one scan.
   *
   * @param threads with none, each batch is done before {@link #add} returns
   */
  public LocalScan(List<JobRunner.Pass> passes, int threads) {
    this.passes = passes;
    names = inputs(passes);
    scans = new ArrayList<>(passes.stream().map(JobRunner.Pass::start).toList());
    workers = new Workers(threads);
    share = 1 + (passes.size() - 1) / Math.max(1, SHARES_FOR_A_THREAD * threads);
  }

  /** Completes all the passes from one reading. */
  public static <E extends Exception> void run(
      List<JobRunner.Pass> passes, int threads, Batches<E> batches) throws E {
    try (LocalScan scan = new LocalScan(passes, threads)) {
      batches.read(scan.names, scan::add);
      scan.complete();
    }
  }

  /** The columns that a batch must have: any target first, and each only once. */
  public static List<String> inputs(List<JobRunner.Pass> passes) {
    return passes.stream().flatMap(pass -> pass.inputs().stream()).distinct().toList();
  }

  /** With threads, the columns must stay as they are until the next call has returned. */
  public void add(List<Column> columns, int size) {
    Map<String, Column> byName = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      byName.put(names.get(i), columns.get(i));
    }
    JobRunner.Pass any = passes.get(0);
    Rows outcomes =
        new Rows(size, List.of(), byName.get(any.target()), byName.get(any.weight())).shared();
    workers.await();
    for (int from = 0; from < scans.size(); from += share) {
      int first = from;
      workers.submit(
          () -> {
            for (int i = first; i < Math.min(scans.size(), first + share); i++) {
              Cancellation.check();
              List<Column> xs = passes.get(i).columns().stream().map(byName::get).toList();
              scans.get(i).add(outcomes.with(xs));
            }
          });
    }
  }

  /** Until the passes have taken in all batches. */
  public void await() {
    workers.await();
  }

  /** Lets go of each pass as the job takes it up, which frees its memory early. */
  public void complete() {
    workers.await();
    passes.forEach(pass -> pass.complete(scans.remove(0)));
  }

  @Override
  public void close() {
    workers.closeAndWait();
  }
}
