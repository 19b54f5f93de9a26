package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.JobRunner;
import io.cutpoint.internal.scan.Room;
import io.cutpoint.internal.targets.Event;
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
  private @Nullable Schema schema;
  private @Nullable Spooled layout;
  private @Nullable SpooledTable table;

  /** The columns that jobs have read, as a survey's types make them. */
  private record Spooled(
      List<Field> fields, List<String> names, boolean hasTarget, @Nullable Event event) {}

  FileRows(RowSource file, Reading reading, Console console) {
    this.file = file;
    this.reading = reading;
    this.console = console;
  }

  @Override
  public <J extends Job> J run(String step, Side side, JobMaker<J> maker) throws IOException {
    if (schema == null) {
      schema = file.survey((batch, soFar) -> spoolAhead(batch, soFar, maker));
      if (schema.rows() == 0) {
        throw Errors.invalid(file.name() + " has a header but no rows");
      }
      layout = layout(schema, maker);
      if (table == null || !table.readsLike(layout.fields())) {
        reread(layout);
      }
      Objects.requireNonNull(table).check(console);
    }
    J job = maker.of(columns(schema), eventIn(schema));
    JobRunner.run(
        job,
        passes -> {
          spoolAlso(passes);
          Objects.requireNonNull(table).run(passes, side, share -> console.progress(step, share));
        });
    return job;
  }

  @Override
  public BinModel withNotation(BinModel model) {
    Spooled read = Objects.requireNonNull(layout);
    return !reading.inputs().isEmpty()
        ? model
        : model.withInputs(
            input -> {
              int position = read.names().indexOf(input.name());
              Field field = position < 0 ? null : read.fields().get(position);
              return field == null
                  ? input
                  : input.writtenAs(field.notation(), field.missingNumbers());
            });
  }

  /** Reads the file again if a pass needs a column that no pass before it did. */
  private void spoolAlso(List<JobRunner.Pass> passes) throws IOException {
    Spooled before = Objects.requireNonNull(layout);
    List<String> needed =
        Stream.concat(before.names().stream(), inputs(passes).stream()).distinct().toList();
    if (needed.size() > before.names().size()) {
      layout = layout(Objects.requireNonNull(schema), needed, before.hasTarget());
      reread(layout);
    }
  }

  private static List<String> inputs(List<JobRunner.Pass> passes) {
    return passes.stream().flatMap(pass -> pass.inputs().stream()).distinct().toList();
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
            ? new TargetReader(
                of.fields().get(0), reading.targetType(), of.event(), !reading.inputs().isEmpty())
            : null,
        reading.holdout(),
        file.columns().size());
  }

  private @Nullable Event eventIn(Schema schema) {
    Event event = reading.event();
    if (reading.target() != null
        && event != null
        && schema.type(file.require(reading.target())) == FieldType.BOOLEAN) {
      event = new Event(event.values().stream().map(Spelling::fold).toList());
    }
    return event;
  }

  private Spooled layout(Schema schema, JobMaker<?> maker) {
    Job job = maker.of(columns(schema), eventIn(schema));
    List<String> read;
    try (JobRunner runner = new JobRunner(job, new Room(1, 0))) {
      read = inputs(runner.next());
    }
    return layout(schema, read, job.target() != null && !read.isEmpty());
  }

  private Spooled layout(Schema schema, List<String> read, boolean hasTarget) {
    List<String> names = names();
    List<Field> fields =
        Refusals.ofAll(
            read,
            name -> {
              Variable input = reading.inputs().get(name);
              return input == null
                  ? schema.field(names.indexOf(name))
                  : new ModelField(input, schema, names.indexOf(name));
            });
    return new Spooled(fields, read, hasTarget, eventIn(schema));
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
    Stream.concat(reading.inputs().keySet().stream(), Stream.ofNullable(reading.target()))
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
