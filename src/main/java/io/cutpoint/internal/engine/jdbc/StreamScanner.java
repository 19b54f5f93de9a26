package io.cutpoint.internal.engine.jdbc;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.util.Cancellation;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Scans by reading the rows a batch at a time. */
record StreamScanner(Connection connection, Relation relation)
    implements JobRunner.Scanner<SQLException> {
  private static final int BATCH_VALUES = 1 << 17;
  private static final int MOST_BATCH_ROWS = 8192;

  @Override
  public void scan(List<JobRunner.Pass> passes) throws SQLException {
    LocalScan.run(passes, 0, this::read);
  }

  private void read(List<String> names, ObjIntConsumer<List<Column>> consumer) throws SQLException {
    Product product = Product.of(connection);
    List<ColumnReader> readers = new ArrayList<>();
    for (String name : names) {
      RelationColumn column = RelationColumn.find(relation.columns(), name, "an input");
      readers.add(new ColumnReader(product, column, readers.size() + 1));
    }
    Dialect dialect = Product.dialectOf(connection).orElse(null);
    String query =
        readers.stream()
            .map(reader -> reader.sql(relation, dialect))
            .collect(joining(", ", "SELECT ", " FROM " + relation.sql()));
    int batchRows = Math.min(MOST_BATCH_ROWS, BATCH_VALUES / readers.size());
    List<ColumnBuffer> buffers = readers.stream().map(ColumnReader::buffer).toList();
    Runnable flush =
        () -> {
          Cancellation.check();
          consumer.accept(
              buffers.stream().map(ColumnBuffer::column).toList(), buffers.get(0).size());
          buffers.forEach(ColumnBuffer::clear);
        };
    new Queries(connection)
        .read(
            query,
            batchRows,
            result -> {
              for (ColumnReader reader : readers) {
                reader.read(result);
              }
              if (buffers.get(0).size() == batchRows) {
                flush.run();
              }
            });
    flush.run();
  }
}
