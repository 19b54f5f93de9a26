package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.JobRunner;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's rows. While the file is surveyed, they are already spooled with the types that its first
 * rows suggest. Only if the whole file disagrees is it read again.
 */
final class FileRows implements JobRows {
  private final RowSource file;
  private final Reading reading;
  private final Console console;
  private @Nullable Spooled layout;
  private @Nullable SpooledTable table;

  /** The columns that the first job reads, as a survey's types make them. */
  private record Spooled(
      List<Field> fields, List<String> names, boolean hasTarget, @Nullable String event) {
    List<RelationColumn> columns() {
      return IntStream.range(0, names.size())
          .mapToObj(i -> column(names.get(i), fields.get(i).type()))
          .toList();
    }
  }

  FileRows(RowSource file, Reading reading, Console console) {
    this.file = file;
    this.reading = reading;
    this.console = console;
  }

  @Override
  public <J extends Job> J run(String step, Side side, JobMaker<J> maker) throws IOException {
    J job;
    if (layout == null) {
      Schema schema = file.survey((batch, soFar) -> spoolAhead(batch, soFar, maker));
      if (schema.rows() == 0) {
        throw Errors.invalid(file.name() + " has a header but no rows");
      }
      layout = layout(schema, maker);
      if (table == null || !table.readsLike(layout.fields())) {
        reread(layout);
      }
      Objects.requireNonNull(table).checkTarget(console);
      job = maker.of(columns(schema), layout.event());
    } else {
      job = maker.of(layout.columns(), layout.event());
    }
    Objects.requireNonNull(table).run(job, side, share -> console.progress(step, share));
    return job;
  }

  private void spoolAhead(Batch batch, Schema soFar, JobMaker<?> maker) throws IOException {
    console.progress("reading " + file.name(), batch.progress());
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
          console.progress("converting " + file.name(), batch.progress());
        });
  }

  private SpooledTable newTable(Spooled of) throws IOException {
    return new SpooledTable(
        of.fields(),
        of.names(),
        of.hasTarget()
            ? new TargetReader(of.fields().get(0), of.event(), !reading.types().isEmpty())
            : null,
        reading.holdout(),
        file.columns().size());
  }

  private Spooled layout(Schema schema, JobMaker<?> maker) {
    String event = reading.event();
    if (reading.target() != null
        && event != null
        && schema.type(file.require(reading.target())) == FieldType.BOOLEAN) {
      event = Spelling.fold(event);
    }
    List<String> names = names();
    List<Field> fields = new ArrayList<>();
    Job job = maker.of(columns(schema), event);
    List<String> read =
        new JobRunner(job)
            .next().stream().flatMap(pass -> pass.inputs().stream()).distinct().toList();
    for (String name : read) {
      Domain needed = reading.types().get(name);
      fields.add(
          needed == null
              ? schema.field(names.indexOf(name))
              : new ModelField(needed, schema, names.indexOf(name)));
    }
    return new Spooled(fields, read, job.target() != null && !fields.isEmpty(), event);
  }

  private List<RelationColumn> columns(Schema schema) {
    List<String> names = names();
    return IntStream.range(0, names.size())
        .mapToObj(i -> column(names.get(i), schema.type(i)))
        .toList();
  }

  /** The file's columns, under the names that the command knows them by. */
  private List<String> names() {
    List<String> names = new ArrayList<>(file.columns());
    Stream.concat(reading.types().keySet().stream(), Stream.ofNullable(reading.target()))
        .filter(name -> file.find(name) >= 0)
        .forEach(name -> names.set(file.find(name), name));
    return names;
  }

  private static RelationColumn column(String name, FieldType type) {
    return new RelationColumn(name, type.valueType(), type.valueType().label());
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
