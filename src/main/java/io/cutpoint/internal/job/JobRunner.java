package io.cutpoint.internal.job;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.PassScan;
import io.cutpoint.internal.scan.Plan;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scan.RowSplit;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Workers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a job's tasks into passes for an engine, and sees that every scan meets the same rows. The
 * answers of a scan are taken up on several threads.
 */
public final class JobRunner implements AutoCloseable {
  /** An engine's way to scan the relation once. */
  public interface Scanner<E extends Exception> {
    /** Completes each pass, in any order and on any thread. */
    void scan(List<Pass> passes) throws E;
  }

  private final Job job;
  private final Resources resources;
  private final RowKeeper keeper;
  private final Map<List<String>, Long> fingerprints = new ConcurrentHashMap<>();
  private Workers workers = new Workers(0);

  public JobRunner(Job job, Resources resources) {
    this.job = job;
    this.resources = resources;
    this.keeper = new RowKeeper(resources);
  }

  public static <E extends Exception> BinModel run(Job job, Scanner<E> scanner) throws E {
    return run(job, Resources.ofThisProcess(), scanner);
  }

  public static <E extends Exception> BinModel run(Job job, Resources resources, Scanner<E> scanner)
      throws E {
    try (JobRunner runner = new JobRunner(job, resources)) {
      for (List<Pass> passes = runner.next(); !passes.isEmpty(); passes = runner.next()) {
        scanner.scan(passes);
      }
      return runner.result();
    }
  }

  /** The passes of the next scan, once all those before are complete; none at the end. */
  public List<Pass> next() {
    workers.await();
    workers.close();
    List<Task<?>> tasks = keeper.next(job);
    workers = new Workers(tasks.size() > 1 && resources.threads() > 1 ? resources.threads() : 0);
    return tasks.stream().map(Pass::new).toList();
  }

  public BinModel result() {
    return job.result();
  }

  @Override
  public void close() {
    workers.close();
  }

  /**
   * One aggregate of a scan. In SQL it is {@code bin_pass(plan, target, weight, columns...)}, with
   * NULL for an absent target or weight.
   */
  public final class Pass {
    private final Task<?> task;

    private Pass(Task<?> task) {
      this.task = task;
    }

    public @Nullable String target() {
      return job.target();
    }

    public @Nullable String weight() {
      return job.weight();
    }

    public Task<?> task() {
      return task;
    }

    public RowChoice choice() {
      return job.choice();
    }

    /** Those of the task, and then any that divides the rows. */
    public List<String> columns() {
      RowSplit split = choice().split();
      return split == null
          ? task.columns()
          : Stream.concat(task.columns().stream(), Stream.of(split.column())).toList();
    }

    /** The target and the weight, if there are any, and then the columns. */
    public List<String> inputs() {
      return Stream.concat(Stream.of(target(), weight()), columns().stream())
          .filter(Objects::nonNull)
          .toList();
    }

    public String plan() {
      return planned().encode();
    }

    /** What {@code bin_pass} would do, for an engine that has the rows at hand. */
    PassScan start() {
      return new PassScan(planned());
    }

    /**
     * Gives the job its answer.
     *
     * @param state the merged state of all rows; null if there were none
     */
    public void complete(byte @Nullable [] state) {
      Cancellation.check();
      workers.submit(
          () -> {
            PassScan merged = start();
            if (state != null) {
              merged.merge(state);
            }
            answer(merged);
          });
    }

    /** Likewise, from what {@link #start} gave. */
    void complete(PassScan filled) {
      workers.submit(() -> answer(filled));
    }

    /**
     * Likewise, from a scan of the task's request that the engine has filled and checked in its own
     * way.
     */
    public void completeWith(Scan filled) {
      workers.submit(() -> task.answer(filled));
    }

    private void answer(PassScan scan) {
      Long before = fingerprints.put(task.columns(), scan.fingerprint());
      if (before != null && before != scan.fingerprint()) {
        throw Errors.dataChanged();
      }
      task.answer(scan.scan());
    }

    private Plan planned() {
      return new Plan(task.request(), target() != null, weight() != null, task.filter(), choice());
    }
  }
}
