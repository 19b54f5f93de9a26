package io.cutpoint.internal.function;

import io.cutpoint.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table function, each with how to get its cell from the thing that a row shows.
 */
final class TableColumns<R> {
  private final List<Parameter> columns = new ArrayList<>();
  private final List<Function<R, @Nullable Object>> cells = new ArrayList<>();

  TableColumns<R> text(String name, Function<R, @Nullable Object> cell) {
    return add(name, SqlType.TEXT, cell);
  }

  TableColumns<R> number(String name, Function<R, @Nullable Object> cell) {
    return add(name, SqlType.NUMBER, cell);
  }

  TableColumns<R> add(String name, SqlType type, Function<R, @Nullable Object> cell) {
    columns.add(Parameter.of(name, type));
    cells.add(cell);
    return this;
  }

  List<Parameter> declared() {
    return List.copyOf(columns);
  }

  Table of(Stream<R> rows) {
    return new Table(
        columns.stream().map(Parameter::name).toList(),
        rows.map(row -> cells.stream().<@Nullable Object>map(cell -> cell.apply(row)).toList())
            .toList());
  }
}
