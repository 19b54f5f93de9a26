package io.cutpoint.internal.engine.file;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.engine.file.SpooledTable.Layout;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's rows. While the file is surveyed, they are already spooled with the types that its first
 * rows suggest. Only if the whole file disagrees is it read again.
 */
final class FileRows implements JobRows {
  private final RowSource file;
  private final boolean hasDraws;
  private final ScanSettings settings;
  private final FileColumns columns;
  private @Nullable Schema schema;
  private @Nullable Layout layout;
  private @Nullable SpooledTable table;

  FileRows(RowSource file, FileColumns columns, boolean hasDraws, ScanSettings settings) {
    this.file = file;
    this.hasDraws = hasDraws;
    this.settings = settings;
    this.columns = columns;
  }

  @Override
  public Job run(String step, boolean onHeldOut, Function<Schema, Job> maker) throws IOException {
    if (schema == null) {
      schema = file.survey((batch, soFar) -> spoolAhead(batch, soFar, maker));
      if (schema.rows() == 0) {
        throw Errors.invalid(file.name() + " has a header but no rows");
      }
      layout = layout(schema, maker);
      if (table == null || !table.readsLike(layout.fields())) {
        reread(layout);
      }
      Objects.requireNonNull(table).check(settings.notes());
    }
    Job job = maker.apply(schema);
    JobRunner.run(
        job,
        passes -> {
          spoolAlso(passes);
          Objects.requireNonNull(table)
              .run(passes, share -> settings.progress().accept(step, share));
        });
    return job;
  }

  @Override
  public @Nullable Field fieldOf(String name) {
    int position = Objects.requireNonNull(layout).names().indexOf(name);
    return position < 0 ? null : layout.fields().get(position);
  }

  /** Reads the file again if a pass needs a column that no pass before it did. */
  private void spoolAlso(List<JobRunner.Pass> passes) throws IOException {
    Layout before = Objects.requireNonNull(layout);
    List<String> needed =
        Stream.concat(before.names().stream(), fieldsOf(passes).stream()).distinct().toList();
    if (needed.size() > before.names().size()) {
      layout = layout(Objects.requireNonNull(schema), needed, before.target() != null);
      reread(layout);
    }
  }

  private void spoolAhead(Batch batch, Schema soFar, Function<Schema, Job> maker)
      throws IOException {
    settings.progress().accept("reading " + file.name(), batch.progress());
    try {
      if (soFar.rows() == batch.rows()) {
        table = new SpooledTable(layout(soFar, maker), hasDraws, file.columns().size());
      }
      if (table != null) {
        table.add(batch);
      }
    } catch (CutpointException wrongGuessOrBadCell) {
      // The complete survey settles the types, or explains the cell better.
      closeTable();
    }
  }

  private void reread(Layout settled) throws IOException {
    closeTable();
    SpooledTable fresh = new SpooledTable(settled, hasDraws, file.columns().size());
    table = fresh;
    file.read(
        batch -> {
          fresh.add(batch);
          settings.progress().accept("converting " + file.name(), batch.progress());
        });
  }

  private Layout layout(Schema schema, Function<Schema, Job> maker) {
    Job job = maker.apply(schema);
    List<String> read;
    try (JobRunner runner = new JobRunner(job, new Resources(1, 0))) {
      read = fieldsOf(runner.next());
    }
    return layout(schema, read, job.target() != null && !read.isEmpty());
  }

  private Layout layout(Schema schema, List<String> read, boolean hasTarget) {
    List<Field> fields = Refusals.ofAll(read, name -> columns.field(schema, name));
    return new Layout(fields, read, hasTarget ? columns.targetReader(schema, fields.get(0)) : null);
  }

  private List<String> fieldsOf(List<JobRunner.Pass> passes) {
    return LocalScan.inputs(passes).stream()
        .filter(name -> !hasDraws || !name.equals(Side.DRAW))
        .toList();
  }

  private void closeTable() throws IOException {
    if (table != null) {
      table.close();
      table = null;
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      closeTable();
    }
  }
}
