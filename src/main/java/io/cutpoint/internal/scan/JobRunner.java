package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a job's tasks into passes for an engine, and sees that every scan meets the same rows. */
public final class JobRunner {
  /** An engine's way to scan the relation once. */
  public interface Scanner<E extends Exception> {
    /** Completes each pass, in any order and on any thread. */
    void scan(List<Pass> passes) throws E;
  }

  private final Job job;
  private final Map<List<String>, Long> fingerprints = new ConcurrentHashMap<>();

  public JobRunner(Job job) {
    this.job = job;
  }

  public static <E extends Exception> BinModel run(Job job, Scanner<E> scanner) throws E {
    JobRunner runner = new JobRunner(job);
    for (List<Pass> passes = runner.next(); !passes.isEmpty(); passes = runner.next()) {
      scanner.scan(passes);
    }
    return runner.result();
  }

  /** The passes of the next scan, once all those before are complete; none at the end. */
  public List<Pass> next() {
    return job.tasks().stream().map(Pass::new).toList();
  }

  public BinModel result() {
    return job.result();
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

    /** For an engine that answers the request in its own way, in place of {@link #complete}. */
    public Task<?> task() {
      return task;
    }

    public List<String> columns() {
      return task.columns();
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
    public Scan start() {
      return new PassScan(planned());
    }

    /**
     * Gives the job its answer.
     *
     * @param state the merged state of all rows; null if there were none
     */
    public void complete(byte @Nullable [] state) {
      Cancellation.check();
      answer(task, state);
    }

    private Plan planned() {
      return new Plan(task.request(), target() != null, weight() != null, task.filter());
    }
  }

  private <S extends Scan> void answer(Task<S> task, byte @Nullable [] state) {
    S scan = task.request().start();
    long fingerprint = state == null ? 0 : PassScan.unwrap(state, scan);
    Long before = fingerprints.put(task.columns(), fingerprint);
    if (before != null && before != fingerprint) {
      throw Errors.dataChanged();
    }
    task.then().accept(scan);
  }
}
