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

  /** With a holdout, the spool's last column is {@link Side#DRAW}. */
  private final @Nullable RowDraws draws;

  private final Spool spool;

  SpooledTable(Layout layout, boolean hasDraws, int fileColumns) throws IOException {
    this.layout = layout;
    this.fileColumns = fileColumns;
    draws = hasDraws ? new RowDraws() : null;
    List<ValueType> types = new ArrayList<>(layout.fields.stream().map(Field::valueType).toList());
    if (draws != null) {
      types.add(ValueType.NUMBER);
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
    if (draws != null) {
      columns.add(
          draws.draws(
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
  void run(List<JobRunner.Pass> passes, DoubleConsumer progress) {
    Workers.inShares(
        passes, 1, own -> LocalScan.<RuntimeException>run(own, 0, this::read), progress);
  }

  private void read(List<String> columns, ObjIntConsumer<List<Column>> consumer) {
    try {
      spool.scan(
          columns.stream()
              .map(
                  name ->
                      layout.names.contains(name)
                          ? layout.names.indexOf(name)
                          : layout.fields.size())
              .toList(),
          consumer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
