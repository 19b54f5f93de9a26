package io.cutpoint.internal.cli;

import io.cutpoint.internal.io.csv.CsvOutput;
import io.cutpoint.internal.util.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the rows of one result as they come. */
interface RowPrinter {
  enum Format {
    TABLE,
    CSV,
    RAW;

    RowPrinter start(List<String> header, Writer out) {
      return switch (this) {
        case TABLE -> new AlignedTable(header, out);
        case CSV -> new Csv(header, out);
        case RAW -> new Raw(out);
      };
    }

    void print(List<String> header, List<List<@Nullable Object>> rows, Writer out)
        throws IOException {
      RowPrinter printer = start(header, out);
      for (List<@Nullable Object> row : rows) {
        printer.print(row);
      }
      printer.finish();
    }
  }

  void print(List<? extends @Nullable Object> row) throws IOException;

  void finish() throws IOException;

  /** A header and rows. */
  final class Csv implements RowPrinter {
    private final CsvOutput out;

    private Csv(List<String> header, Writer writer) {
      out = new CsvOutput(writer);
      out.write(header);
    }

    @Override
    public void print(List<? extends @Nullable Object> row) {
      out.write(row.stream().<@Nullable String>map(Decimals::spelled).toList());
    }

    @Override
    public void finish() throws IOException {
      out.flush();
    }
  }

  /** The values alone, between tabs: for saving a model or generated SQL. */
  final class Raw implements RowPrinter {
    private final Writer out;

    private Raw(Writer out) {
      this.out = out;
    }

    @Override
    public void print(List<? extends @Nullable Object> row) throws IOException {
      out.write(
          row.stream()
              .map(value -> Objects.toString(Decimals.spelled(value), ""))
              .collect(Collectors.joining("\t", "", "\n")));
    }

    @Override
    public void finish() throws IOException {
      out.flush();
    }
  }
}
