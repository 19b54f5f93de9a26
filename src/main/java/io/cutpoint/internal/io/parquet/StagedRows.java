package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.io.FieldType;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * Rows that wait in a table of DuckDB, which moves them to its temporary folder when memory runs
 * short.
 */
final class StagedRows implements Closeable {
  static final String TABLE = "cutpoint_appended";

  private final DuckDBConnection connection;
  private final DuckDBAppender appender;

  /** The columns are called c0, c1 and so on. */
  StagedRows(DuckDb engine, List<FieldType> types) throws IOException {
    try {
      engine.execute(
          IntStream.range(0, types.size())
              .mapToObj(i -> "c" + i + " " + sqlOf(types.get(i)))
              .collect(joining(", ", "CREATE TABLE " + TABLE + " (", ")")));
      connection = engine.connect();
      appender = connection.createAppender(DuckDBConnection.DEFAULT_SCHEMA, TABLE);
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    }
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
  void append(List<@Nullable Object> row) throws IOException {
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

  /** The table then has all rows. */
  @Override
  public void close() throws IOException {
    try (connection) {
      appender.close();
    } catch (SQLException e) {
      throw DuckDb.failure(e);
    }
  }
}
