package io.cutpoint;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows under named columns. A cell is null, a String, an Integer, a Double or a Boolean. */
public record Table(List<String> columns, List<List<@Nullable Object>> rows) {
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().<List<@Nullable Object>>map(Collections::unmodifiableList).toList();
  }
}
