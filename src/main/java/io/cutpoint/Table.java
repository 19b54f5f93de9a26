package io.cutpoint;

import io.cutpoint.internal.io.csv.CsvOutput;
import io.cutpoint.internal.util.Decimals;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows under named columns. A cell is null, a String, an Integer, a Double or a Boolean. */
public record Table(List<String> columns, List<List<@Nullable Object>> rows) {
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().<List<@Nullable Object>>map(Collections::unmodifiableList).toList();
  }

  /** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
  public void writeCsv(Writer out) {
    Calls.run(
        () -> {
          CsvOutput csv = new CsvOutput(out);
          csv.write(columns);
          rows.forEach(
              row -> csv.write(row.stream().<@Nullable String>map(Decimals::spelled).toList()));
          csv.flush();
        });
  }
}
