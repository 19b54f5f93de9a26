package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.csv.CsvOutput;
import io.cutpoint.internal.io.parquet.ParquetOutput;
import io.cutpoint.internal.io.parquet.ParquetTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a file's kept columns, followed by a model's outputs. */
record ScoredFile(RowSource file, Schema schema, FileScorer scorer, DoubleConsumer progress) {
  enum Format {
    CSV,
    PARQUET
  }

  void writeCsv(Writer out) throws IOException {
    CsvOutput writer = new CsvOutput(out);
    writer.write(scorer.header());
    List<@Nullable String> line = new ArrayList<>();
    file.read(
        scorer.kept(),
        scorer.inputs(),
        batch -> {
          IntFunction<List<@Nullable Object>> outputs = scorer.score(batch, true);
          for (int row = 0; row < batch.rows(); row++) {
            line.clear();
            for (int column : scorer.kept()) {
              line.add(text(batch, row, column));
            }
            outputs.apply(row).forEach(text -> line.add((String) text));
            writer.write(line);
          }
          progress.accept(batch.progress());
        });
    writer.flush();
  }

  /** Columns of Parquet pass through DuckDB untouched. Others get the types that a fit finds. */
  void writeParquet(OutputFile out) throws IOException {
    ParquetTable source = file instanceof ParquetTable table ? table : null;
    List<Kept> typed =
        source != null ? List.of() : scorer.kept().stream().map(this::typed).toList();
    List<FieldType> types =
        Stream.concat(typed.stream().map(Kept::type), scorer.outputTypes().stream()).toList();
    List<@Nullable Object> line = new ArrayList<>();
    try (ParquetOutput writer = new ParquetOutput(source, scorer.kept(), types)) {
      file.read(
          List.of(),
          scorer.inputs(),
          batch -> {
            IntFunction<List<@Nullable Object>> outputs = scorer.score(batch, false);
            for (int row = 0; row < batch.rows(); row++) {
              line.clear();
              for (Kept column : typed) {
                line.add(column.value(batch, row));
              }
              line.addAll(outputs.apply(row));
              writer.append(line);
            }
            progress.accept(batch.progress());
          });
      out.copy(writer.finish(scorer.header()));
    }
  }

  private Kept typed(int column) {
    try {
      // A model's codes stay text, even if this file's happen to be all digits.
      boolean isText = scorer.readsAsText(column) || schema.type(column) == FieldType.TEXT;
      return new Kept(column, isText ? null : schema.field(column));
    } catch (CutpointException doubtful) {
      return new Kept(column, null);
    }
  }

  private static @Nullable String text(Batch batch, int row, int column) {
    String text = batch.text(row, column);
    return text.isEmpty() ? null : text;
  }

  /**
   * @param field null to keep the cells' text
   */
  private record Kept(int column, @Nullable Field field) {
    FieldType type() {
      return field == null ? FieldType.TEXT : field.type();
    }

    @Nullable Object value(Batch batch, int row) {
      return field == null ? text(batch, row, column) : field.valueWithCodes(batch, row);
    }
  }
}
