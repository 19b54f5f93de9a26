package io.cutpoint.internal.engine.file;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.export.BatchScorer;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.csv.CsvOutput;
import io.cutpoint.internal.io.parquet.ParquetOutput;
import io.cutpoint.internal.io.parquet.ParquetTable;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a file's kept columns, followed by a model's outputs. */
public final class FileScorer {
  /** One of the ways to write. */
  public interface Writing {
    void write(FileScorer scorer) throws IOException;
  }

  private final BinModel model;
  private final ViewOptions options;
  private final RowSource file;
  private final Schema schema;
  private final ObjDoubleConsumer<String> progress;
  private List<ScoredColumn> inputs = List.of();
  private List<Integer> kept = List.of();

  FileScorer(
      BinModel model, ViewOptions options, RowSource file, ObjDoubleConsumer<String> progress)
      throws IOException {
    this.model = model;
    this.options = options;
    this.file = file;
    this.progress = progress;
    schema =
        file.survey((batch, soFar) -> progress.accept("reading " + file.name(), batch.progress()));
  }

  public void writeCsv(Writer out) throws IOException {
    BatchScorer scorer = prepare(true);
    CsvOutput writer = new CsvOutput(out);
    writer.write(header(scorer));
    List<@Nullable String> line = new ArrayList<>();
    read(
        scorer,
        kept,
        (batch, outputs) -> {
          for (int row = 0; row < batch.rows(); row++) {
            line.clear();
            for (int column : kept) {
              line.add(text(batch, row, column));
            }
            for (Column output : outputs) {
              line.add(output.asCategory(row));
            }
            writer.write(line);
          }
        });
    writer.flush();
  }

  /** Columns of Parquet pass through DuckDB untouched. Others get the types that a fit finds. */
  public void writeParquet(OutputStream out) throws IOException {
    BatchScorer scorer = prepare(false);
    ParquetTable source = file instanceof ParquetTable table ? table : null;
    List<@Nullable Field> fields =
        kept.stream().filter(column -> source == null).<@Nullable Field>map(this::typed).toList();
    List<FieldType> types = new ArrayList<>();
    fields.forEach(field -> types.add(field == null ? FieldType.TEXT : field.type()));
    scorer
        .added()
        .forEach(
            each ->
                types.add(
                    each.isIndex() ? FieldType.INTEGER : FieldType.valueOf(each.type().name())));
    List<@Nullable Object> line = new ArrayList<>();
    try (ParquetOutput writer = new ParquetOutput(source, kept, types)) {
      read(
          scorer,
          List.of(),
          (batch, outputs) -> {
            for (int row = 0; row < batch.rows(); row++) {
              line.clear();
              for (Field field : fields) {
                line.add(
                    field == null
                        ? text(batch, row, kept.get(line.size()))
                        : field.valueWithCodes(batch, row));
              }
              for (Column output : outputs) {
                line.add(
                    output.isMissing(row)
                        ? null
                        : switch (types.get(line.size())) {
                          case TEXT -> output.texts()[row];
                          case INTEGER -> (Object) (int) output.numbers()[row];
                          default -> (Object) output.numbers()[row];
                        });
              }
              writer.append(line);
            }
          });
      Files.copy(writer.finish(header(scorer)), out);
    }
  }

  void noteSurprises(Consumer<String> notes) {
    inputs.forEach(column -> column.noteSurprises(notes));
  }

  private BatchScorer prepare(boolean asText) {
    BatchScorer scorer = new BatchScorer(model, options, this::find, asText);
    inputs =
        Refusals.ofAll(
            IntStream.range(0, scorer.columns().size()).boxed().toList(),
            i ->
                new ScoredColumn(
                    scorer.inputs().get(i),
                    schema,
                    file.columns().indexOf(scorer.columns().get(i))));
    List<String> listed = options.passThrough();
    kept =
        listed == null
            ? IntStream.range(0, file.columns().size()).boxed().toList()
            : listed.stream().map(file::require).distinct().toList();
    return scorer;
  }

  /** One error names all the columns that the file lacks. */
  private List<String> find(List<String> wanted) {
    List<String> lacking = wanted.stream().filter(name -> file.find(name) < 0).distinct().toList();
    if (!lacking.isEmpty()) {
      throw Errors.invalid(
          file.lacks(lacking.get(0))
              + (lacking.size() > 1
                  ? "; it also lacks " + Spelling.list(lacking.subList(1, lacking.size()))
                  : "")
              + "; name the variable's column with --input VARIABLE=COLUMN, or choose --variables");
    }
    return wanted.stream().map(name -> file.columns().get(file.find(name))).toList();
  }

  private List<String> header(BatchScorer scorer) {
    return Stream.concat(
            scorer.rename(kept.stream().map(file.columns()::get).toList()).stream(),
            scorer.added().stream().map(BatchScorer.Added::name))
        .toList();
  }

  private interface Scored {
    void accept(Batch batch, List<Column> outputs) throws IOException;
  }

  private void read(BatchScorer scorer, List<Integer> spelled, Scored consumer) throws IOException {
    file.read(
        spelled,
        inputs.stream().map(ScoredColumn::position).toList(),
        batch -> {
          consumer.accept(
              batch,
              scorer.score(inputs.stream().map(input -> input.read(batch)).toList(), batch.rows()));
          progress.accept("scoring " + file.name(), batch.progress());
        });
  }

  /**
   * Null to keep the cells' text. A model's codes stay text, even if this file's are all digits.
   */
  private @Nullable Field typed(int column) {
    try {
      boolean isText =
          inputs.stream().anyMatch(input -> input.position() == column && input.isText());
      return isText || schema.type(column) == FieldType.TEXT ? null : schema.field(column);
    } catch (CutpointException doubtful) {
      return null;
    }
  }

  private static @Nullable String text(Batch batch, int row, int column) {
    String text = batch.text(row, column);
    return text.isEmpty() ? null : text;
  }
}
