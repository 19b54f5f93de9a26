package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * Makes a Parquet file from rows. They wait in DuckDB, which moves them to its temporary folder
 * when memory runs short.
 */
public final class ParquetOutput implements Closeable {
  private static final String APPENDED = "cutpoint_appended";

  /** A row group is held in memory until it is full, so those of a wide table are shorter. */
  private static final int VALUES_PER_GROUP = 1 << 22;

  private static final int LONGEST_GROUP = 122_880;

  private final @Nullable ParquetTable source;
  private final DuckDb engine;
  private final List<String> values = new ArrayList<>();
  private final DuckDBConnection connection;
  private final DuckDBAppender appender;

  /**
   * @param source a table whose rows these continue, one for one; null if there is none
   * @param kept the columns of the source that come first, untouched
   * @param types of the columns that are appended
   */
  public ParquetOutput(@Nullable ParquetTable source, List<Integer> kept, List<FieldType> types)
      throws IOException {
    this.source = source;
    engine = source == null ? new DuckDb() : source.engine();
    if (source != null) {
      kept.forEach(column -> values.add(sqlOf(source, column)));
    }
    StringJoiner columns = new StringJoiner(", ", "CREATE TABLE " + APPENDED + " (", ")");
    for (int i = 0; i < types.size(); i++) {
      columns.add("c" + i + " " + sqlOf(types.get(i)));
      values.add(APPENDED + ".c" + i);
    }
    try {
      engine.execute(columns.toString());
      connection = engine.connect();
      appender = connection.createAppender(DuckDBConnection.DEFAULT_SCHEMA, APPENDED);
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    }
  }

  private static String sqlOf(ParquetTable source, int column) {
    StoredColumn stored = source.stored(column);
    String value = ParquetTable.ROWS + "." + stored.quoted();
    return stored.isPartition() && source.schema().type(column) == FieldType.INTEGER
        ? "TRY_CAST(" + value + " AS BIGINT)"
        : value;
  }

  private static String sqlOf(FieldType type) {
    return switch (type) {
      case INTEGER, WIDE_INTEGER -> "BIGINT";
      case NUMBER -> "DOUBLE";
      case TEXT, LONG_INTEGER -> "VARCHAR";
      case DATE, TIMESTAMP, BOOLEAN -> type.name();
    };
  }

  /** Takes values as a {@link Field} gives them. */
  public void append(List<@Nullable Object> row) throws IOException {
    try {
      appender.beginRow();
      for (Object value : row) {
        append(value);
      }
      appender.endRow();
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    }
  }

  private void append(@Nullable Object value) throws SQLException {
    if (value == null) {
      appender.appendNull();
    } else if (value instanceof Double number) {
      appender.append(number.doubleValue());
    } else if (value instanceof Long || value instanceof Integer) {
      appender.append(((Number) value).longValue());
    } else if (value instanceof Boolean flag) {
      appender.append(flag.booleanValue());
    } else if (value instanceof LocalDate date) {
      appender.append(date);
    } else if (value instanceof LocalDateTime time) {
      appender.append(time);
    } else {
      appender.append(value instanceof BigDecimal whole ? whole.toPlainString() : value.toString());
    }
  }

  /** Writes the file under these column names. It lasts until this, or the source, is closed. */
  public Path finish(List<String> header) throws IOException {
    Path file = engine.scratch("output.parquet");
    String select =
        IntStream.range(0, header.size())
            .mapToObj(i -> values.get(i) + " AS " + DuckDb.name(header.get(i)))
            .collect(joining(", "));
    String from = source == null ? APPENDED : ParquetTable.ROWS + " POSITIONAL JOIN " + APPENDED;
    int groupRows = Math.min(LONGEST_GROUP, VALUES_PER_GROUP / header.size());
    try {
      appender.close();
      engine.execute(
          "COPY (SELECT %s FROM %s) TO %s (FORMAT parquet, ROW_GROUP_SIZE %s)"
              .formatted(select, from, DuckDb.text(file.toString()), groupRows));
    } catch (SQLException e) {
      if (source != null) {
        throw source.unreadable(e);
      }
      throw DuckDb.failure(e);
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    try (connection) {
      appender.close();
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    } finally {
      if (source == null) {
        engine.close();
      }
    }
  }
}
