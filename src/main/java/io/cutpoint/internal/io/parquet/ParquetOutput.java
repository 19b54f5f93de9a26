package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a Parquet file from rows. */
public final class ParquetOutput implements Closeable {

  /** A row group is held in memory until it is full, so those of a wide table are shorter. */
  private static final int VALUES_PER_GROUP = 1 << 22;

  private static final int LONGEST_GROUP = 122_880;

  private final @Nullable ParquetTable source;
  private final DuckDb engine;
  private final List<String> values = new ArrayList<>();
  private final StagedRows rows;

  /**
   * @param source a table whose rows these continue, one for one; null if there is none
   * @param kept the columns of the source that come first, untouched
   * @param types of the columns that are appended
   */
  public ParquetOutput(@Nullable ParquetTable source, List<Integer> kept, List<FieldType> types)
      throws IOException {
    this.source = source;
    if (source != null) {
      kept.forEach(column -> values.add(sqlOf(source, column)));
    }
    IntStream.range(0, types.size()).forEach(i -> values.add(StagedRows.TABLE + ".c" + i));
    engine = source == null ? new DuckDb() : source.engine();
    rows = new StagedRows(engine, types);
  }

  private static String sqlOf(ParquetTable source, int column) {
    StoredColumn stored = source.stored(column);
    String value = ParquetTable.ROWS + "." + stored.quoted();
    return stored.isPartition() && source.schema().type(column) == FieldType.INTEGER
        ? "TRY_CAST(" + value + " AS BIGINT)"
        : value;
  }

  /** Takes values as a {@link Field} gives them. */
  public void append(List<@Nullable Object> row) throws IOException {
    rows.append(row);
  }

  /** Writes the file under these column names. It lasts until this, or the source, is closed. */
  public Path finish(List<String> header) throws IOException {
    Path file = engine.scratch("output.parquet");
    String select =
        IntStream.range(0, header.size())
            .mapToObj(i -> values.get(i) + " AS " + DuckDb.name(header.get(i)))
            .collect(joining(", "));
    String from =
        (source == null ? "" : ParquetTable.ROWS + " POSITIONAL JOIN ") + StagedRows.TABLE;
    int groupRows = Math.min(LONGEST_GROUP, VALUES_PER_GROUP / header.size());
    rows.close();
    try {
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
    try {
      rows.close();
    } finally {
      if (source == null) {
        engine.close();
      }
    }
  }
}
