package io.cutpoint.internal.job;

import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.BinnedRequest;
import io.cutpoint.internal.scan.KeepRequest;
import io.cutpoint.internal.scan.KeptRows;
import io.cutpoint.internal.scan.ModelRequest;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.scan.Response;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bins a scorecard's rows once, and answers its further passes from memory if they fit. */
final class RowKeeper {
  /** Up to so many bytes, rows are worth neither threads nor saving a scan. */
  private static final long FEW_BYTES = 1 << 21;

  private static final long MANY_BYTES = 1 << 24;

  /** Each share has sums of its own to set up and merge. */
  private static final int MOST_SHARES = 4;

  private final Resources resources;

  /** Null until a scorecard asks. */
  private @Nullable Task<KeptRows> keeping;

  private @Nullable Job step;
  private @Nullable KeptRows kept;
  private boolean isConfirmed;

  RowKeeper(Resources resources) {
    this.resources = resources;
  }

  /** The tasks of the job's next scan, once all that need none are answered. */
  List<Task<?>> next(Job job) {
    List<Task<?>> tasks = tasksOf(job);
    while (tasks.size() == 1 && answer(tasks.get(0))) {
      tasks = tasksOf(job);
    }
    if (keeping == null
        && tasks.size() == 1
        && tasks.get(0).request() instanceof BinnedRequest<?> asked) {
      KeepRequest request =
          new KeepRequest(asked.variables(), asked.response(), resources.memory());
      keeping =
          new Task<>(tasks.get(0).columns(), request, rows -> kept = rows.isWhole() ? rows : null);
      return mayFit(request, job) ? List.of(keeping) : tasks;
    } else if (tasks.isEmpty()
        && keeping != null
        && kept != null
        && kept.bytes() <= FEW_BYTES
        && !isConfirmed) {
      // One scan cannot contradict itself, but a second tells the user of a view that varies.
      isConfirmed = true;
      return List.of(keeping);
    }
    return tasks;
  }

  /** Each scorecard keeps its own rows, so that its digits do not depend on the one before. */
  private List<Task<?>> tasksOf(Job job) {
    List<Task<?>> tasks = job.tasks();
    if (!job.step().equals(step)) {
      step = job.step();
      keeping = null;
      kept = null;
    }
    return tasks;
  }

  /** Judged by the rows that the bins were fitted on. */
  private boolean mayFit(KeepRequest request, Job job) {
    double rows =
        job.weight() == null
            ? Tally.sum(request.variables().get(0).counts().unweighted()).total()
            : 1;
    return rows * request.inputs().size() < resources.memory()
        && request.inputs().stream()
            .allMatch(input -> input.partition().apart().parts().size() < KeptRows.MOST_SLOTS);
  }

  private <S extends Scan> boolean answer(Task<S> task) {
    KeptRows rows = kept;
    List<Integer> columns = rows == null ? null : positionsOf(task);
    if (rows == null || columns == null) {
      return false;
    }
    int shares = sharesOf(rows);
    int threads = Math.min(shares, resources.threads());
    rows.sort(threads);
    IntFunction<byte[]> stateOf =
        share -> {
          S part = task.request().startOnKept(rows.rows());
          rows.replay(columns, share, shares, part);
          return part.state();
        };
    S whole = task.request().startOnKept(rows.rows());
    try (Workers others = new Workers(threads - 1)) {
      for (int next = 0; next < shares; next += threads) {
        int first = next;
        byte[][] states = new byte[Math.min(threads, shares - first)][];
        IntStream.range(1, states.length)
            .forEach(i -> others.submit(() -> states[i] = stateOf.apply(first + i)));
        states[0] = stateOf.apply(first);
        others.await();
        Arrays.stream(states).forEach(whole::merge);
      }
    }
    task.then().accept(whole);
    return true;
  }

  /** Not by the number of threads, which must not show in the last digits of a sum. */
  private static int sharesOf(KeptRows rows) {
    return rows.bytes() <= FEW_BYTES ? 1 : rows.bytes() <= MANY_BYTES ? 2 : MOST_SHARES;
  }

  /**
   * Where the kept rows have the columns that a task reads; null unless they have all, in its bins.
   */
  private @Nullable List<Integer> positionsOf(Task<?> task) {
    Task<KeptRows> own = Objects.requireNonNull(keeping);
    KeepRequest request = (KeepRequest) own.request();
    KeepRequest wanted =
        task.request() instanceof BinnedRequest<?> asked
            ? new KeepRequest(asked.variables(), asked.response(), 0)
            : task.request() instanceof ModelRequest asked
                    && asked.model().scorecard() != null
                    && asked.by() == Segmentation.NONE
                ? new KeepRequest(asked.model().variables(), Response.binary(asked.event()), 0)
                : null;
    if (wanted == null
        || !wanted.response().equals(request.response())
        || (request.response().hasOffset() && !last(task.columns()).equals(last(own.columns())))) {
      return null;
    }
    List<List<?>> binned = binnings(own.columns(), request);
    List<Integer> positions =
        binnings(task.columns(), wanted).stream().map(binned::indexOf).toList();
    return positions.contains(-1) ? null : positions;
  }

  private static List<List<?>> binnings(List<String> columns, KeepRequest request) {
    List<Variable> inputs = request.inputs();
    return IntStream.range(0, inputs.size())
        .<List<?>>mapToObj(
            i -> List.of(columns.get(i), inputs.get(i).partition(), inputs.get(i).unseen() == null))
        .toList();
  }

  private static String last(List<String> columns) {
    return columns.get(columns.size() - 1);
  }
}
