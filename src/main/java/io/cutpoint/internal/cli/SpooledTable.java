package io.cutpoint.internal.cli;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Spool;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.JobRunner;
import io.cutpoint.internal.scan.LocalScan;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's parsed columns, and the engine that runs a {@link Job} over them without a database. */
final class SpooledTable implements Closeable {
  private final List<Field> fields;
  private final List<String> names;
  private final @Nullable TargetReader target;
  private final Spool spool;

  /**
   * @param target reads the first field, if that is the target
   */
  SpooledTable(List<Field> fields, @Nullable TargetReader target) throws IOException {
    this.fields = fields;
    this.target = target;
    names = fields.stream().map(Field::name).toList();
    spool = new Spool(fields.stream().map(field -> field.type().valueType()).toList());
  }

  boolean readsLike(List<Field> others) {
    return fields.size() == others.size()
        && IntStream.range(0, fields.size()).allMatch(i -> fields.get(i).readsLike(others.get(i)));
  }

  void add(Batch batch) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      columns.add(target != null && columns.isEmpty() ? target.read(batch) : field.read(batch));
    }
    spool.append(batch.rows(), columns);
  }

  void checkTarget(Console console) {
    if (target != null) {
      target.finish(console);
    }
  }

  /**
   * The job's model. The spool is columnar, so each core reads the columns of one pass at a time.
   */
  BinModel run(Job job, DoubleConsumer progress) {
    return JobRunner.<RuntimeException>run(
        job,
        passes -> {
          AtomicInteger finished = new AtomicInteger();
          progress.accept(0);
          passes.parallelStream()
              .forEach(
                  pass -> {
                    LocalScan.<RuntimeException>run(List.of(pass), this::read);
                    progress.accept((double) finished.incrementAndGet() / passes.size());
                  });
        });
  }

  private void read(List<String> columns, ObjIntConsumer<List<Column>> consumer) {
    try {
      spool.scan(columns.stream().map(names::indexOf).toList(), consumer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
