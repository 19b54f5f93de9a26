package io.cutpoint.internal.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of a table function. A cell is null, a String, an Integer, a Double or a Boolean. */
public record SqlTable(List<Parameter> columns, List<List<@Nullable Object>> rows) {
  SqlTable(List<Parameter> columns) {
    this(columns, new ArrayList<>());
  }

  void add(@Nullable Object... cells) {
    rows.add(Arrays.asList(cells));
  }

  public List<String> header() {
    return columns.stream().map(Parameter::name).toList();
  }
}
