package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * An open file whose header is known. Its format feeds it cells as text, {@link RowGatherer} makes
 * batches of the table's rows, and {@link Survey} finds their types.
 */
public final class CellTable implements RowSource {
  /** The delimiter of a format that has none. */
  public static final char NO_DELIMITER = 0;

  /** Starts a reading. */
  public interface Feeds {
    RowFeed open() throws IOException;
  }

  private final Bytes bytes;
  private final long size;
  private final Header header;
  private final char delimiter;
  private final Feeds feeds;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Set<String> noted = ConcurrentHashMap.newKeySet();
  private final Footer footer = new Footer(this);
  private LongPredicate skipped = line -> false;

  /**
   * @param notes is told of every choice that the file did not settle beyond doubt
   */
  public CellTable(
      Bytes bytes,
      Header header,
      char delimiter,
      Feeds feeds,
      ReadOptions options,
      Consumer<String> notes)
      throws IOException {
    this.bytes = bytes;
    this.size = bytes.size();
    this.header = header;
    this.delimiter = delimiter;
    this.feeds = feeds;
    this.options = options;
    this.notes = notes;
  }

  @Override
  public String name() {
    return bytes.name();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<String> columns() {
    return header.names();
  }

  @Override
  public Schema survey(Listener listener) throws IOException {
    List<Integer> every = IntStream.range(0, columns().size()).boxed().toList();
    Survey survey = new Survey(this, every, delimiter, options, notes);
    List<String> faults =
        this.<IOException>readAll(
            batch -> {
              survey.observe((Cells) batch);
              listener.surveyed(batch, survey);
            });
    survey.complete(faults);
    return survey;
  }

  @Override
  public long headerLine() {
    return Math.max(0, header.line());
  }

  @Override
  public <E extends Exception> void read(
      List<Integer> spelled, List<Integer> fields, BatchConsumer<E> consumer)
      throws IOException, E {
    Refusals.raise(readAll(consumer));
  }

  /**
   * A second thread cuts the next batch while the consumer works.
   *
   * @return what is wrong with the rows that were passed over
   */
  private <E extends Exception> List<String> readAll(BatchConsumer<E> consumer)
      throws IOException, E {
    ExecutorService ahead = Executors.newSingleThreadExecutor();
    try (RowFeed feed = feeds.open()) {
      RowGatherer rows = new RowGatherer(this, feed, footer);
      CompletableFuture<Cells> next = CompletableFuture.supplyAsync(rows::next, ahead);
      for (Cells cells = await(next); cells.rows() > 0; cells = await(next)) {
        next = CompletableFuture.supplyAsync(rows::next, ahead);
        Cells chosen = cells.without(skipped);
        if (chosen.rows() > 0) {
          consumer.accept(chosen);
        }
      }
      if (bytes.size() != size) {
        throw Errors.invalid(name() + " changed while it was read; try again once it is complete");
      }
      return rows.faults();
    } finally {
      ahead.shutdown();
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

  /** From now on, the rows on these lines are not read. */
  public void skip(LongPredicate lines) {
    skipped = lines;
  }

  RowFeed openFeed() throws IOException {
    return feeds.open();
  }

  /** A format that keeps the names apart from the rows has no titles, gaps or footers either. */
  boolean holdsOnlyData() {
    return header.line() == 0;
  }

  Header header() {
    return header;
  }

  char delimiter() {
    return delimiter;
  }

  /** Each reading meets the same things, and they are noted once. */
  void note(String message) {
    if (noted.add(message)) {
      notes.accept(message);
    }
  }

  @Override
  public String where(long line) {
    return name() + (delimiter == NO_DELIMITER ? ", row " : ", line ") + line;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
