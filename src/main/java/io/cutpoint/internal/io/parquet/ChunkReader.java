package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Phaser;
import java.util.stream.Stream;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBPreparedStatement;
import org.jspecify.annotations.Nullable;

/** Reads a table's columns as DuckDB's vectors, which is far cheaper than JDBC's rows. */
final class ChunkReader {
  /** Receives the batches of one reading, in order. */
  interface Receiver<E extends Exception> {
    void accept(ParquetBatch batch) throws IOException, E;
  }

  private final ParquetTable table;

  /** The table and each reading are its parties, so that DuckDB is never closed beneath one. */
  private final Phaser readings = new Phaser(1);

  private volatile boolean isStopped;

  ChunkReader(ParquetTable table) {
    this.table = table;
  }

  /** Any number of threads may read at once. */
  <E extends Exception> void read(
      ParquetBatch.Selection selection, ParquetTable.Subset subset, Receiver<E> receiver)
      throws IOException, E {
    readings.register();
    try (Cursor cursor = new Cursor()) {
      DuckDBChunkedResult result = cursor.open(query(selection, subset));
      long seen = 0;
      for (ParquetBatch batch = next(result, selection, 0);
          batch.rows() > 0;
          batch = next(result, selection, seen)) {
        receiver.accept(batch);
        seen += batch.rows();
      }
      if (seen != subset.rows()) {
        throw table.damaged("it gave " + seen + " of its " + subset.rows() + " rows");
      }
    } finally {
      readings.arriveAndDeregister();
    }
  }

  /** Ends the readings that go on after another has failed, and waits for them. */
  void stop() {
    isStopped = true;
    readings.arriveAndAwaitAdvance();
  }

  private String query(ParquetBatch.Selection selection, ParquetTable.Subset subset) {
    String values =
        Stream.concat(
                selection.numbers().stream().map(column -> table.stored(column).number()),
                selection.texts().stream().map(column -> table.stored(column).text()))
            .collect(joining(", "));
    return "SELECT " + (values.isEmpty() ? "1" : values) + "\nFROM " + subset.from();
  }

  /** Empty after the last. */
  private ParquetBatch next(
      DuckDBChunkedResult result, ParquetBatch.Selection selection, long seen) {
    if (isStopped) {
      throw Errors.cancelled();
    }
    ParquetBatch batch = new ParquetBatch(selection, table.columns().size(), seen, table.rows());
    try {
      batch.fill(result);
    } catch (RuntimeException e) {
      throw table.unreadable(e);
    }
    return batch;
  }

  /** A query on a connection of its own. It keeps DuckDB's failures apart from the receiver's. */
  private final class Cursor implements AutoCloseable {
    private @Nullable Connection connection;

    DuckDBChunkedResult open(String sql) {
      table.explain(sql);
      try {
        connection = table.engine().connect();
        return connection.prepareStatement(sql).unwrap(DuckDBPreparedStatement.class).query();
      } catch (SQLException e) {
        throw table.unreadable(e);
      }
    }

    @Override
    public void close() {
      try {
        if (connection != null) {
          connection.close();
        }
      } catch (SQLException e) {
        throw table.unreadable(e);
      }
    }
  }
}
