package io.cutpoint.internal.io.csv;

import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * An open CSV file whose encoding, delimiter and header are known. Its rows stream in batches, as
 * often as asked; {@link Survey} finds their types.
 */
public final class CsvFile implements RowSource {

  private final String name;
  private final Bytes bytes;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Encoding encoding;
  private final TableLayout layout;
  private final long size;

  private CsvFile(String name, Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    this.name = name;
    this.bytes = bytes;
    this.options = options;
    this.notes = notes;
    size = bytes.size();
    bytes.refuseOtherFormats(name);
    encoding = Encoding.detect(name, bytes, options.encoding(), notes);
    layout = TableLayout.detect(name, sample(), options, notes);
  }

  /**
   * Opens a file, plain or gzip.
   *
   * @param notes is told of every choice that the file did not settle beyond doubt
   */
  public static CsvFile open(Path path, ReadOptions options, Consumer<String> notes)
      throws IOException {
    return open(path.toString(), Bytes.of(path), options, notes);
  }

  public static CsvFile open(
      String name, InputStream in, ReadOptions options, Consumer<String> notes) throws IOException {
    return open(name, Bytes.of(name, in), options, notes);
  }

  private static CsvFile open(String name, Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    try {
      return new CsvFile(name, bytes, options, notes);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<String> columns() {
    return layout.names();
  }

  @Override
  public Survey survey(Listener listener) throws IOException {
    return Survey.of(this, listener);
  }

  @Override
  public String lacks(String column) {
    List<String> shown = columns().stream().limit(40).map(Errors::quote).toList();
    return "%s has no column %s; its header on line %d has %s%s"
        .formatted(
            name,
            Errors.quote(column),
            layout.headerLine(),
            String.join(", ", shown),
            shown.size() < columns().size() ? " and more" : "");
  }

  /** A second thread cuts the next batch while the consumer works. */
  @Override
  public <E extends Exception> void read(BatchConsumer<E> consumer) throws IOException, E {
    Bytes.Stream stream = bytes.stream(encoding.start());
    RowCollector rows = new RowCollector(name, layout, encoding.reader(stream));
    ExecutorService ahead = Executors.newSingleThreadExecutor();
    try {
      CompletableFuture<Cells> next =
          CompletableFuture.supplyAsync(() -> next(rows, stream), ahead);
      for (Cells cells = await(next); cells.rows() > 0; cells = await(next)) {
        next = CompletableFuture.supplyAsync(() -> next(rows, stream), ahead);
        consumer.accept(cells);
      }
    } finally {
      ahead.shutdown();
    }
    if (bytes.size() != size) {
      throw Errors.invalid(name + " changed while it was read; try again once it is complete");
    }
  }

  private Cells next(RowCollector rows, Bytes.Stream stream) {
    try {
      Cells cells = rows.next();
      cells.setProgress((double) stream.position() / size);
      return cells;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Cells await(CompletableFuture<Cells> batch) {
    try {
      return batch.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private String sample() throws IOException {
    Reader text = encoding.reader(bytes.stream(encoding.start()));
    CharBuffer sample = CharBuffer.allocate((int) Math.min(size, TableLayout.SAMPLE_CHARS));
    int read = 0;
    while (read >= 0 && sample.hasRemaining()) {
      read = text.read(sample);
    }
    return sample.flip().toString();
  }

  ReadOptions options() {
    return options;
  }

  char delimiter() {
    return layout.delimiter();
  }

  void note(String message) {
    notes.accept(message);
  }

  /** The start of a message about one cell. */
  String where(long line, int column) {
    return name + ", line " + line + ", column " + Errors.quote(columns().get(column)) + ": ";
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
