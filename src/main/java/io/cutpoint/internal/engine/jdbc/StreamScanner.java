package io.cutpoint.internal.engine.jdbc;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.scan.JobRunner;
import io.cutpoint.internal.scan.LocalScan;
import io.cutpoint.internal.util.Cancellation;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Scans by reading the rows a batch at a time, for a database without the functions. */
record StreamScanner(Connection connection, Relation relation)
    implements JobRunner.Scanner<SQLException> {
  private static final int BATCH_VALUES = 1 << 17;
  private static final int MOST_BATCH_ROWS = 8192;

  @Override
  public void scan(List<JobRunner.Pass> passes) throws SQLException {
    LocalScan.run(passes, this::read);
  }

  private void read(List<String> names, ObjIntConsumer<List<Column>> consumer) throws SQLException {
    Product product = Product.of(connection);
    List<ColumnReader> readers = new ArrayList<>();
    for (String name : names) {
      RelationColumn column = RelationColumn.find(relation.columns(), name, "an input");
      readers.add(new ColumnReader(product, column, readers.size() + 1));
    }
    String query =
        readers.stream()
            .map(reader -> reader.sql(relation))
            .collect(joining(", ", "SELECT ", " FROM " + relation.sql()));
    int batchRows = Math.min(MOST_BATCH_ROWS, BATCH_VALUES / readers.size());
    try (Statement statement = connection.createStatement()) {
      // MySQL's own driver streams for this one value, and otherwise holds the whole result.
      boolean isConnectorJ = connection.getMetaData().getDriverName().startsWith("MySQL Connector");
      statement.setFetchSize(isConnectorJ ? Integer.MIN_VALUE : batchRows);
      try (ResultSet result = statement.executeQuery(query)) {
        int size;
        do {
          size = readBatch(result, readers, batchRows);
          consumer.accept(readers.stream().map(ColumnReader::column).toList(), size);
        } while (size == batchRows);
      }
    }
  }

  private static int readBatch(ResultSet result, List<ColumnReader> readers, int most)
      throws SQLException {
    Cancellation.check();
    readers.forEach(ColumnReader::clear);
    int size = 0;
    while (size < most && result.next()) {
      for (ColumnReader reader : readers) {
        reader.read(result);
      }
      size++;
    }
    return size;
  }
}
