package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Runs passes in this process, over rows that a driver or a file delivers in batches. */
public final class LocalScan {
  private LocalScan() {}

  /** Rows that can be read again and again. */
  public interface Batches<E extends Exception> {
    /** Gives the consumer these columns of each batch, and its number of rows. */
    void read(List<String> columns, ObjIntConsumer<List<Column>> consumer) throws E;
  }

  /** Completes all the passes from one reading. */
  public static <E extends Exception> void run(List<JobRunner.Pass> passes, Batches<E> batches)
      throws E {
    List<String> names =
        passes.stream().flatMap(pass -> pass.inputs().stream()).distinct().toList();
    List<PassScan> scans = passes.stream().map(JobRunner.Pass::start).toList();
    batches.read(
        names,
        (columns, size) -> {
          Map<String, Column> byName = new HashMap<>();
          for (int i = 0; i < names.size(); i++) {
            byName.put(names.get(i), columns.get(i));
          }
          for (int i = 0; i < scans.size(); i++) {
            JobRunner.Pass pass = passes.get(i);
            List<Column> xs = pass.columns().stream().map(byName::get).toList();
            scans
                .get(i)
                .add(new Rows(size, xs, byName.get(pass.target()), byName.get(pass.weight())));
          }
        });
    for (int i = 0; i < scans.size(); i++) {
      passes.get(i).complete(scans.get(i));
    }
  }
}
