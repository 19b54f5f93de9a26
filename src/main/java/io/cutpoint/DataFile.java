package io.cutpoint;

import io.cutpoint.internal.engine.file.FileEngine;
import io.cutpoint.internal.engine.file.FileScorer;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.csv.CsvOutput;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.util.Decimals;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A CSV, Parquet, Excel or SAS file, read as the command line reads it. A fit keeps the parsed
 * columns in a temporary file, so that the next one need not parse them again. Closing deletes
 * that.
 */
public final class DataFile implements AutoCloseable {
  private final FileEngine file;
  private final ScanSettings settings;

  private DataFile(FileEngine file, ScanSettings settings) {
    this.file = file;
    this.settings = settings;
  }

  /** A file, or a folder or pattern of Parquet files. */
  public static DataFile open(Path path) {
    return open(path, FileOptions.DETECT);
  }

  public static DataFile open(Path path, FileOptions options) {
    return new DataFile(
        Calls.unchecked(() -> new FileEngine(path, options.read)), ScanSettings.USUAL);
  }

  /** Reads the stream to its end. The name is for messages. */
  public static DataFile open(InputStream in, String name, FileOptions options) {
    return new DataFile(
        Calls.unchecked(() -> new FileEngine(in, name, options.read)), ScanSettings.USUAL);
  }

  /**
   * The same open file. The listener is told of each doubt about how to read it, which is otherwise
   * logged.
   */
  public DataFile notes(Consumer<String> listener) {
    return new DataFile(
        file, new ScanSettings(settings.way(), settings.explain(), settings.progress(), listener));
  }

  /** The same open file, with a listener as for {@link Dataset#progress}. */
  public DataFile progress(ObjDoubleConsumer<String> listener) {
    return new DataFile(file, settings.withProgress(listener));
  }

  /** Its rows, to fit or validate a model on. */
  public Dataset dataset() {
    return new Dataset(file::run, Side.ALL, settings);
  }

  public List<String> columns() {
    return Calls.unchecked(
        () -> {
          try (RowSource rows = file.open(Map.of(), settings.notes())) {
            return rows.columns();
          }
        });
  }

  /** Writes its columns and then the model's outputs, as CSV. The options are those of a view. */
  public void writeScores(Model model, BinOptions options, Writer out) {
    score(model, options, scorer -> scorer.writeCsv(out));
  }

  /** Likewise as Parquet. */
  public void writeScoresAsParquet(Model model, BinOptions options, OutputStream out) {
    score(model, options, scorer -> scorer.writeParquet(out));
  }

  /** Writes a table as CSV. Text that a spreadsheet would run gets an apostrophe before it. */
  public static void writeCsv(Table table, Writer out) {
    Calls.run(
        () -> {
          CsvOutput csv = new CsvOutput(out);
          csv.write(table.columns());
          table
              .rows()
              .forEach(
                  row -> csv.write(row.stream().<@Nullable String>map(Decimals::spelled).toList()));
          csv.flush();
        });
  }

  @Override
  public void close() {
    Calls.run(file::close);
  }

  private void score(Model model, BinOptions options, FileScorer.Writing writing) {
    Calls.run(
        () -> file.score(model.internal(), ViewOptions.parse(options.toJson()), settings, writing));
  }
}
