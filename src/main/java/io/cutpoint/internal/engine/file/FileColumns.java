package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's columns, under the names that a command knows them by and read as it needs them. */
final class FileColumns {
  private final RowSource file;
  private final Reading reading;
  private final List<String> names;
  private final boolean addsDraws;

  /**
   * @param addsDraws whether the engine adds the column {@link Side#DRAW}
   */
  FileColumns(RowSource file, Reading reading, boolean addsDraws) {
    this.addsDraws = addsDraws;
    this.file = file;
    this.reading = reading;
    names = new ArrayList<>(file.columns());
    Stream.concat(reading.inputs().keySet().stream(), Stream.ofNullable(reading.target()))
        .filter(name -> file.find(name) >= 0)
        .forEach(name -> names.set(file.find(name), name));
  }

  int position(String name) {
    return names.indexOf(name);
  }

  List<RelationColumn> described(Schema schema) {
    return Stream.concat(
            IntStream.range(0, names.size()).mapToObj(i -> schema.described(i, names.get(i))),
            addsDraws ? Stream.of(Side.DRAWS) : Stream.empty())
        .toList();
  }

  Field field(Schema schema, String name) {
    Variable input = reading.inputs().get(name);
    return input == null
        ? schema.field(position(name))
        : new ModelField(input, schema, position(name));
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

  /** A job's options, with the event as the rows spell it. */
  Options withEventIn(Schema schema, Options options) {
    Event event = eventIn(schema);
    return event == null || !options.has(Option.EVENT) || event.equals(Event.of(options))
        ? options
        : options.with(Option.EVENT, event.toJson());
  }

  TargetReader targetReader(Schema schema, Field field) {
    return new TargetReader(
        field,
        reading.targetType(),
        eventIn(schema),
        reading.ignored(),
        !reading.inputs().isEmpty());
  }
}
