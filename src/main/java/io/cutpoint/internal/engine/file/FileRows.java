package io.cutpoint.internal.engine.file;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.targets.Event;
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
  private final double holdout;
  private final ScanSettings settings;
  private final FileColumns columns;
  private @Nullable Schema schema;
  private @Nullable Spooled layout;
  private @Nullable SpooledTable table;

  /** The columns that jobs have read, as a survey's types make them. */
  private record Spooled(
      List<Field> fields, List<String> names, boolean hasTarget, @Nullable Event event) {}

  FileRows(RowSource file, FileColumns columns, double holdout, ScanSettings settings) {
    this.file = file;
    this.holdout = holdout;
    this.settings = settings;
    this.columns = columns;
  }

  @Override
  public <J extends Job> J run(String step, boolean onHeldOut, Function<Schema, J> maker)
      throws IOException {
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
    J job = maker.apply(schema);
    JobRunner.run(
        job,
        passes -> {
          spoolAlso(passes);
          Objects.requireNonNull(table)
              .run(passes, onHeldOut, share -> settings.progress().accept(step, share));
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
    Spooled before = Objects.requireNonNull(layout);
    List<String> needed =
        Stream.concat(before.names().stream(), LocalScan.inputs(passes).stream())
            .distinct()
            .toList();
    if (needed.size() > before.names().size()) {
      layout = layout(Objects.requireNonNull(schema), needed, before.hasTarget());
      reread(layout);
    }
  }

  private void spoolAhead(Batch batch, Schema soFar, Function<Schema, ? extends Job> maker)
      throws IOException {
    settings.progress().accept("reading " + file.name(), batch.progress());
    try {
      if (soFar.rows() == batch.rows()) {
        table = newTable(layout(soFar, maker));
      }
      if (table != null) {
        table.add(batch);
      }
    } catch (CutpointException wrongGuessOrBadCell) {
      // The complete survey settles the types, or explains the cell better.
      closeTable();
    }
  }

  private void reread(Spooled settled) throws IOException {
    closeTable();
    SpooledTable fresh = newTable(settled);
    table = fresh;
    file.read(
        batch -> {
          fresh.add(batch);
          settings.progress().accept("converting " + file.name(), batch.progress());
        });
  }

  private SpooledTable newTable(Spooled of) throws IOException {
    return new SpooledTable(
        of.fields(),
        of.names(),
        of.hasTarget() ? columns.targetReader(of.fields().get(0), of.event()) : null,
        holdout,
        file.columns().size());
  }

  private Spooled layout(Schema schema, Function<Schema, ? extends Job> maker) {
    Job job = maker.apply(schema);
    List<String> read;
    try (JobRunner runner = new JobRunner(job, new Resources(1, 0))) {
      read = LocalScan.inputs(runner.next());
    }
    return layout(schema, read, job.target() != null && !read.isEmpty());
  }

  private Spooled layout(Schema schema, List<String> read, boolean hasTarget) {
    List<Field> fields = Refusals.ofAll(read, name -> columns.field(schema, name));
    return new Spooled(fields, read, hasTarget, columns.eventIn(schema));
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
