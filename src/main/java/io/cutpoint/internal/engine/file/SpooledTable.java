package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Spool;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.util.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's parsed columns, and the engine that runs a {@link Job} over them without a database. */
final class SpooledTable implements Closeable {
  /**
   * The columns that jobs read, as a survey's types make them. It serves one table.
   *
   * @param names what jobs call the fields
   * @param target reads the first field, if that is the target
   */
  record Layout(List<Field> fields, List<String> names, @Nullable TargetReader target) {}

  private final Layout layout;
  private final int fileColumns;

  /** With a holdout, the spool's last column says which rows are held out. */
  private final @Nullable RowSplitter splitter;

  private final Spool spool;

  SpooledTable(Layout layout, double holdout, int fileColumns) throws IOException {
    this.layout = layout;
    this.fileColumns = fileColumns;
    splitter = holdout == 0 ? null : new RowSplitter(holdout);
    List<ValueType> types = new ArrayList<>(layout.fields.stream().map(Field::valueType).toList());
    if (splitter != null) {
      types.add(ValueType.BOOLEAN);
    }
    spool = new Spool(types);
  }

  boolean readsLike(List<Field> others) {
    List<Field> fields = layout.fields;
    return fields.size() == others.size()
        && IntStream.range(0, fields.size()).allMatch(i -> fields.get(i).readsLike(others.get(i)));
  }

  void add(Batch batch) throws IOException {
    TargetReader target = layout.target;
    List<Column> columns = new ArrayList<>();
    for (Field field : layout.fields) {
      columns.add(target != null && columns.isEmpty() ? target.read(batch) : field.read(batch));
    }
    if (splitter != null) {
      columns.add(
          splitter.heldOut(
              batch.rows(), fileColumns, (row, column) -> batch.text(row, column).hashCode()));
    }
    spool.append(batch.rows(), columns);
  }

  /** Judges the target, and a model's columns, once all rows are read. */
  void check(Consumer<String> notes) {
    if (layout.target != null) {
      layout.target.finish(notes);
    }
    for (Field field : layout.fields) {
      if (field instanceof ModelField input) {
        input.noteSurprises(notes);
      }
    }
  }

  /** The spool is columnar, so each core reads the columns of one pass at a time. */
  void run(List<JobRunner.Pass> passes, boolean onHeldOut, DoubleConsumer progress) {
    LocalScan.Batches<RuntimeException> batches =
        (columns, consumer) -> read(columns, onHeldOut, consumer);
    Workers.inShares(passes, 1, own -> LocalScan.run(own, 0, batches), progress);
  }

  private void read(
      List<String> columns, boolean onHeldOut, ObjIntConsumer<List<Column>> consumer) {
    List<Integer> positions = new ArrayList<>(columns.stream().map(layout.names::indexOf).toList());
    try {
      if (splitter == null) {
        spool.scan(positions, consumer);
        return;
      }
      positions.add(layout.fields.size());
      spool.scan(
          positions,
          (batch, rows) ->
              RowSplitter.give(batch, rows, batch.get(columns.size()), onHeldOut, consumer));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
